package main

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"

	"github.com/diskfs/go-diskfs/backend/file"
	"github.com/diskfs/go-diskfs/filesystem/iso9660"
)

const (
	sectorSize = 2048
	// KubeVirt wants the size of a disk to be a multiple of this.
	diskAlignment = 1 << 20
)

// writeISO writes a disk that holds source under its base name.
// Joliet keeps the name. Rock Ridge would also record a change time, which cannot be set; without it,
// Linux shows the file as readable and executable by all.
func writeISO(out, source string) (err error) {
	staging, err := os.MkdirTemp("", "iso-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(staging)) }()
	if err := stage(source, staging); err != nil {
		return err
	}

	disk, err := os.Create(out)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, disk.Close()) }()
	volume, err := iso9660.Create(file.New(disk, false), 0, 0, sectorSize, staging)
	if err != nil {
		return err
	}
	if err := volume.Finalize(iso9660.FinalizeOptions{Joliet: true}); err != nil {
		return err
	}
	if err := clearVolumeDates(disk); err != nil {
		return err
	}
	info, err := disk.Stat()
	if err != nil {
		return err
	}
	return disk.Truncate((info.Size() + diskAlignment - 1) / diskAlignment * diskAlignment)
}

func stage(source, folder string) error {
	content, err := os.ReadFile(source)
	if err != nil {
		return err
	}
	staged := filepath.Join(folder, filepath.Base(source))
	if err := os.WriteFile(staged, content, 0o644); err != nil {
		return err
	}
	return errors.Join(os.Chtimes(staged, epoch, epoch), os.Chtimes(folder, epoch, epoch))
}

// clearVolumeDates marks as unspecified the four dates that the library takes from the clock.
func clearVolumeDates(disk *os.File) error {
	const primaryDescriptor, jolietDescriptor, datesOffset = 16, 17, 813
	dates := bytes.Repeat([]byte("0000000000000000\x00"), 4)
	for _, sector := range []int64{primaryDescriptor, jolietDescriptor} {
		if _, err := disk.WriteAt(dates, sector*sectorSize+datesOffset); err != nil {
			return err
		}
	}
	return nil
}
