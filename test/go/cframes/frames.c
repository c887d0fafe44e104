#include <complex.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include "_cgo_export.h"

enum colour { RED, GREEN = 5, BLUE = -2 };
typedef enum { OFF, ON } power;
typedef int count;
typedef struct { short x, y; } point;
typedef struct rec *link;
typedef char *label;

struct rec {
	char tag;
	int id;
	double ratio;
	const char *name;
	point at;
	unsigned char raw[3];
	struct rec *next;
};
struct __attribute__((packed)) packed { char c; int i; };
union either { int i; float f; unsigned char b[4]; };
struct flags { int before; unsigned a : 3, b : 5; int c : 4; int after; };
struct lone { int before; unsigned only : 3; };
struct tagged { int kind; union { int i; char c; }; struct { int inner; } nested; enum colour colour; };
typedef struct { int before; unsigned a : 3; char after; } spelled;
struct token { int type; const char *func; };
struct __attribute__((packed)) odd { int i; char c; };
struct flexible { int n; int items[]; };
struct hidden;

int total = -9;

static int twice(int n) { return 2 * n; }

volatile int noted;

void note(int first, int *second) {
	noted = 0;
	noted = first; // in registers
	noted = *second;
}

int visit(int k, int j) {
	signed char sc = -128;
	unsigned char uc = 255;
	char ch = 'A';
	short sh = -32768;
	unsigned short us = 65535;
	unsigned u = 4294967295u;
	long long ll = INT64_MIN;
	unsigned long long ull = UINT64_MAX;
	int8_t i8 = -8;
	uint8_t u8 = 200;
	uint32_t u32 = 4000000000u;
	size_t size = 12;
	const volatile int fixed = -4;
	count n = -6;
	bool yes = true;
	float f = 1.5f, tenth = 0.1f;
	double d = -2.25, minusZero = -0.0;
	float complex z = 1 + 2 * I;
	long double wide = 1.5L;
	__int128 huge = (__int128)1 << 100;
	const char *s = "from C", *none = NULL, *wild = (char *)8;
	label named = "named";
	char *text = calloc(5001, 1);
	const char *words[2] = {"a", "b"};
	char buffer[4] = "hi";
	int numbers[3] = {1, -2, 3};
	short grid[2][2] = {{1, 2}, {3, -4}};
	int *p = &numbers[1], **pp = &p, *nowhere = NULL;
	void *opaque = (void *)0x1234;
	struct hidden *handle = (struct hidden *)&total;
	int (*hook)(int) = twice;
	enum colour colour = BLUE;
	power state = ON;
	point at = {3, -4};
	point corners[2] = {{1, 2}, {3, 4}};
	struct rec second = {'b', 2, 0.25, NULL, {5, 6}, {4, 5, 6}, NULL};
	struct rec first = {'a', -1, 0.5, "first", {1, -2}, {1, 2, 255}, &second};
	struct rec *r = &first;
	link ring = &second;
	struct packed packed = {1, -2};
	union either either = {.f = 1.0f};
	struct flags flags = {-1, 5, 17, -3, 9};
	struct lone lone;
	spelled bits = {-1, 5, 9};
	struct token token = {3, "f"};
	struct odd odds[2] = {{1, 2}, {3, 4}};
	int range = 4;
	struct tagged tagged = {1, {.i = 65}, {7}, GREEN};
	struct flexible *flexible = calloc(1, sizeof *flexible + 2 * sizeof(int));
	struct rec *chain = NULL;

	memset(text, 'x', 5000);
	memset(&lone, 0xff, sizeof lone);
	lone.only = 2;
	flexible->n = 2;
	second.next = &first;
	for (int id = 0; id < 1000; id++) {
		struct rec *added = calloc(1, sizeof *added);
		*added = (struct rec){.id = id, .next = chain};
		chain = added;
	}
	{
		short n = 11;
		back(k);
		return n;
	}
}

int other(void) {
	struct rec { long long only; } first = {-5};
	typedef double count;
	count n = 0.5;
	back(0);
	return first.only + n;
}
