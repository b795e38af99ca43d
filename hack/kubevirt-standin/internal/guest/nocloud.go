package guest

import (
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"

	virtv1 "kubevirt.io/api/core/v1"
	"kubevirt.io/kubevirt/pkg/util/net/dns"

	"emusim.io/emusim/hack/kubevirt-standin/internal/launcher"
)

func writeNoCloudDisk(vmi *virtv1.VirtualMachineInstance, volume virtv1.Volume, sandbox launcher.Sandbox) (diskFile, error) {
	source := volume.CloudInitNoCloud
	if source.NetworkData != "" || source.NetworkDataBase64 != "" || source.NetworkDataSecretRef != nil {
		return diskFile{}, errors.New("the stand-in does not support network data")
	}
	userData, err := readUserData(source, sandbox.Volume(volume.Name))
	if err != nil {
		return diskFile{}, err
	}
	metaData, err := json.Marshal(map[string]string{
		"instance-id":    string(vmi.Spec.Domain.Firmware.UUID),
		"local-hostname": dns.SanitizeHostname(vmi),
	})
	if err != nil {
		return diskFile{}, err
	}

	disk, userFile, metaFile := sandbox.Scratch("cidata.iso"), sandbox.Scratch("user-data"), sandbox.Scratch("meta-data")
	if err := errors.Join(os.WriteFile(userFile, userData, 0o600), os.WriteFile(metaFile, metaData, 0o600)); err != nil {
		return diskFile{}, err
	}
	output, err := exec.Command("genisoimage", "-quiet", "-volid", "cidata", "-joliet", "-rock", "-output", disk, userFile, metaFile).CombinedOutput()
	if err != nil {
		return diskFile{}, fmt.Errorf("genisoimage: %w: %s", err, output)
	}
	return diskFile{disk, "raw"}, os.Chown(disk, launcher.User, launcher.User)
}

func readUserData(source *virtv1.CloudInitNoCloudSource, secretFolder string) ([]byte, error) {
	if source.UserDataBase64 != "" {
		return base64.StdEncoding.DecodeString(source.UserDataBase64)
	}
	if source.UserDataSecretRef == nil {
		return []byte(source.UserData), nil
	}
	for _, key := range []string{"userdata", "userData"} {
		if data, err := os.ReadFile(filepath.Join(secretFolder, key)); !errors.Is(err, fs.ErrNotExist) {
			return data, err
		}
	}
	return nil, fmt.Errorf("the Secret %s has no key userdata", source.UserDataSecretRef.Name)
}
