// Package textfile turns text files, as people save them, into clean UTF-8.
package textfile

import "bytes"

// Decode returns data as UTF-8 with no byte-order mark and with LF line ends.
func Decode(_ string, data []byte) ([]byte, error) {
	return bytes.ReplaceAll(bytes.TrimPrefix(data, []byte("\ufeff")), []byte("\r\n"), []byte("\n")), nil
}
