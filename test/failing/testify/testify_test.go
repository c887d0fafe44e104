package testify

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestRequire(t *testing.T) {
	text := "a,b"
	require.Equal(t, []string{"a", "c"}, strings.Split(text, ",")) // TestRequire
}

func TestAssert(t *testing.T) {
	got, want := 1, 2
	assert.New(t).Equal(want, got) // TestAssert
}
