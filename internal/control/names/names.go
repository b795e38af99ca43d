// Package names derives the names of owned objects.
package names

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"strings"
)

// maxStem leaves room in a DNS label for a hash, a role, and what Kubernetes and KubeVirt append.
const maxStem = 28

// Derive returns a DNS label that is recognisably the owner's, and unique to the identifying parts.
// The owner's name may be any that Kubernetes allows.
func Derive(owner, role string, identity ...string) string {
	stem := strings.ReplaceAll(owner, ".", "-")
	stem = strings.TrimRight(stem[:min(len(stem), maxStem)], "-")
	sum := sha256.Sum256([]byte(strings.Join(append([]string{owner, role}, identity...), "\x00")))
	return stem + "-" + role + "-" + hex.EncodeToString(sum[:5])
}

// JSON returns the text of a value that was read from JSON.
func JSON(value any) string {
	content, err := json.Marshal(value)
	if err != nil {
		panic(fmt.Sprintf("a value that was read from JSON cannot be written: %v", err))
	}
	return string(content)
}

// Digest identifies such a value.
func Digest(value any) string {
	sum := sha256.Sum256([]byte(JSON(value)))
	return hex.EncodeToString(sum[:10])
}
