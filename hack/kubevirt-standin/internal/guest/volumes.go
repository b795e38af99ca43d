package guest

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	virtv1 "kubevirt.io/api/core/v1"

	"emusim.io/emusim/hack/kubevirt-standin/internal/launcher"
)

type diskFile struct{ path, format string }

// prepareVolumes returns the file behind each volume, by the volume's name.
func prepareVolumes(vmi *virtv1.VirtualMachineInstance, sandbox launcher.Sandbox) (map[string]diskFile, error) {
	files := map[string]diskFile{}
	for _, volume := range vmi.Spec.Volumes {
		var err error
		switch {
		case volume.ContainerDisk != nil:
			files[volume.Name], err = findContainerDisk(sandbox.Volume(volume.Name), volume.ContainerDisk.Path)
		case volume.CloudInitNoCloud != nil:
			files[volume.Name], err = writeNoCloudDisk(vmi, volume, sandbox)
		default:
			err = errors.New("the stand-in supports only containerDisk and cloudInitNoCloud")
		}
		if err != nil {
			return nil, fmt.Errorf("volume %s: %w", volume.Name, err)
		}
	}
	return files, nil
}

func findContainerDisk(imageRoot, path string) (diskFile, error) {
	if path == "" {
		entries, err := os.ReadDir(filepath.Join(imageRoot, "disk"))
		if err != nil {
			return diskFile{}, err
		}
		if len(entries) != 1 {
			return diskFile{}, fmt.Errorf("/disk holds %d files, want one", len(entries))
		}
		path = filepath.Join("disk", entries[0].Name())
	}
	path = filepath.Join(imageRoot, path)
	format, err := detectFormat(path)
	return diskFile{path, format}, err
}

func detectFormat(path string) (format string, err error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	magic := make([]byte, 4)
	if _, err := io.ReadFull(file, magic); err != nil {
		return "", err
	}
	if bytes.Equal(magic, []byte("QFI\xfb")) {
		return "qcow2", nil
	}
	return "raw", nil
}
