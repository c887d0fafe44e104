// Shop is the program in the README's pictures and in docs/guide.md, which quotes its line
// numbers. It has two bugs on purpose: Discount loses cents, and Label panics on an order that has
// no shipping address. Give it any argument to print labels.
package main
