package main

import (
	"bytes"
	"context"
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"hash/fnv"
	"maps"
	"math"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"
)

// These probes use what methods most often take from the standard library.
var helperProbes = []func() string{
	hashes, checksums, binaryEncoding, patterns, tables, times, sortedKeys, roundings, paths, headers, contexts,
}

var (
	pattern = regexp.MustCompile(`(?i)(\pL+)-(\d+)`)
	moment  = time.Date(2024, 3, 31, 1, 2, 3, 4000, time.FixedZone("CET", 3600))
	header  = http.Header{"Accept": {"a", "b"}, "X-Id": {"7"}}
	scope   = context.WithValue(context.Background(), inner{Depth: 1}, "held")
)

func hashes() string {
	text := []byte(strings.Repeat("text", 20))
	return fmt.Sprintf("%x %x %x", sha256.Sum256(text), sha1.Sum(text), md5.Sum(text))
}

func checksums() string {
	text, hash := bytes.Repeat([]byte("text"), 40), fnv.New64a()
	hash.Write(text)
	return fmt.Sprint(hash.Sum64(), crc32.ChecksumIEEE(text), crc32.Checksum(text, crc32.MakeTable(crc32.Castagnoli)))
}

func binaryEncoding() string {
	var buffer bytes.Buffer
	err := binary.Write(&buffer, binary.BigEndian, struct {
		A uint16
		B [2]float32
	}{1, [2]float32{2, 3}})
	return fmt.Sprint(base64.StdEncoding.EncodeToString(buffer.Bytes()), err)
}

func patterns() string {
	return fmt.Sprint(pattern.ReplaceAllString("Été-12 x-3", "$2:$1"), regexp.MustCompile(`^a\w*`).FindString("abc d"))
}

func tables() string {
	var text strings.Builder
	writer := tabwriter.NewWriter(&text, 0, 8, 1, ' ', 0)
	fmt.Fprint(writer, "a\tlonger\tb\nwide cell\tc\td\n")
	writer.Flush()
	return strings.NewReplacer("a", "1", "cell", "2").Replace(text.String())
}

func times() string {
	parsed, err := time.Parse(time.RFC3339, "2020-01-02T03:04:05Z")
	return fmt.Sprint(moment.AddDate(0, 1, 0).Format(time.RFC1123), moment.Sub(parsed).Round(time.Hour), moment.Local(), err)
}

func sortedKeys() string { return fmt.Sprint(slices.Sorted(maps.Keys(header))) }

func roundings() string {
	number, err := strconv.ParseFloat("1234.5678e-2", 64)
	return fmt.Sprint(math.Round(number), math.RoundToEven(2.5), math.Pow(1024, 3), math.Mod(7.5, 2), math.Pow10(-3), err)
}

func paths() string {
	return fmt.Sprint(filepath.Join("a", "..", "b.go"), net.JoinHostPort("::1", "80"), net.ParseIP("::ffff:1.2.3.4"), os.Getenv("GODEBUG"))
}

func headers() string {
	return fmt.Sprint(header.Get("x-id"), header.Values("accept"), http.StatusText(418))
}

func contexts() string { return fmt.Sprint(scope, scope.Value(inner{Depth: 1}), scope.Err()) }
