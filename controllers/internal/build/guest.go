package build

import (
	_ "embed"
	"fmt"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/vmtemplate"
	"emusim.io/emusim/internal/worker/agent"
)

// What a guest says on its console, in this order, each on a line of its own after "emusim: ".
const (
	SaysBooted     = "the guest has booted"
	SaysConfigured = "cloud-init has finished"
	SaysListening  = "the agent listens"
)

//go:embed guest.sh
var guestTemplate string

// guestScript fills in the script. A mount path needs no quoting, since the API admits only plain ones.
func guestScript(spec v1alpha1.EmulationRunSpec, agentConfig []byte) string {
	var mounts []string
	if vm := spec.Workers.VM; vm != nil {
		if vm.Scratch != "" {
			mounts = append(mounts, fmt.Sprintf("  mount_scratch %s %s", vmtemplate.ScratchSerial, vmtemplate.ScratchPath))
		}
		for i, disk := range vm.DataDisks {
			mounts = append(mounts, fmt.Sprintf("  mount_data %s %s", vmtemplate.DataSerial(i), disk.MountPath))
		}
	}
	ports := []string{fmt.Sprintf("  open_port %d tcp", agent.Port)}
	for _, port := range peerPorts(spec.Churn) {
		ports = append(ports, fmt.Sprintf("  open_port %d %s", port.Port.IntVal, strings.ToLower(string(*port.Protocol))))
	}
	return strings.NewReplacer(
		"@BOOTED@", SaysBooted, "@CONFIGURED@", SaysConfigured, "@LISTENING@", SaysListening,
		"@MOUNTS@", strings.Join(mounts, "\n"), "@PORTS@", strings.Join(ports, "\n"),
		"@SERIAL@", agentDiskSerial, "@HEXPORT@", fmt.Sprintf("%04X", agent.Port), "@CONFIG@", base64Lines(agentConfig),
	).Replace(guestTemplate)
}
