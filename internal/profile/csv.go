package profile

import (
	"fmt"
	"io"
	"io/fs"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/table"
)

// ReadCSV returns the rows of a profile as they are.
func ReadCSV(files fs.FS, path string) ([]v1alpha1.Sample, error) {
	rows, err := table.Numbers(files, path)
	var samples []v1alpha1.Sample
	for _, row := range rows {
		samples = append(samples, v1alpha1.Sample{
			Parallelism: int32(row["parallelism"]), Concurrency: int32(row["concurrency"]), MeanSeconds: v1alpha1.Positive(row["seconds"]),
		})
	}
	return samples, err
}

// WriteCSV writes a profile that ReadCSV reads back.
func WriteCSV(w io.Writer, samples []v1alpha1.Sample) error {
	text := "parallelism,concurrency,seconds\n"
	for _, s := range samples {
		text += fmt.Sprintf("%d,%d,%v\n", s.Parallelism, s.Concurrency, s.MeanSeconds)
	}
	_, err := io.WriteString(w, text)
	return err
}
