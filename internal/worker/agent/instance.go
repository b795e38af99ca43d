package agent

import (
	"errors"
	"fmt"
	"maps"
	"net/http"
	"net/netip"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// FreezePath answers PUT by stopping every task where it is, and DELETE by letting them go on.
const FreezePath = "/v1/freeze"

// Role holds the commands of one part in an application that has several.
type Role struct {
	// Command is empty when it is the Config's own.
	Command  []string `json:"command,omitempty"`
	Setup    []string `json:"setup,omitempty"`
	Teardown []string `json:"teardown,omitempty"`
	// Service exempts the command from the timeout.
	Service bool `json:"service,omitempty"`
}

// Step picks one of a Role's commands.
type Step string

// The steps.
const (
	StepSetup    Step = "setup"
	StepRun      Step = "run"
	StepTeardown Step = "teardown"
)

// Member is a worker's place in an instance. Its values reach a command's arguments, so none is free text.
type Member struct {
	Instance    string  `json:"instance"`
	Application string  `json:"application"`
	Role        string  `json:"role"`
	Step        Step    `json:"step"`
	Load        float64 `json:"load"`
	// Peers are the addresses of each role's workers. This one's is at its task's index.
	Peers map[string][]netip.Addr `json:"peers"`
}

// InstanceName matches the names that an instance can have.
var InstanceName = regexp.MustCompile(`^[A-Za-z0-9][-A-Za-z0-9_.]{0,79}$`)

// job is what the tasks of a Group run. One with no command has nothing to do.
type job struct {
	command, outputs []string
	variables        map[string]string
	// timeout is zero for none.
	timeout time.Duration
	// setup marks the job that is not repeated once it has succeeded.
	setup bool
}

// jobOf picks among the commands that the agent was set up with.
func (s *server) jobOf(group Group) (job, error) {
	j, m := job{command: s.config.Command, outputs: s.config.Outputs, timeout: s.config.Timeout}, group.Member
	if m == nil {
		return j, nil
	}
	roles := s.config.Roles[m.Application]
	role, known := roles[m.Role]
	switch {
	case !known:
		return j, fmt.Errorf("no role %q in the application %q", m.Role, m.Application)
	case !InstanceName.MatchString(m.Instance) || group.First >= len(m.Peers[m.Role]):
		return j, errors.New("bad instance")
	case m.Step == StepSetup && s.isSetUp.Load():
		return job{}, nil // a driver that takes over defines each instance again
	case m.Step == StepSetup:
		j.command, j.outputs, j.setup = role.Setup, nil, true
	case m.Step == StepTeardown:
		j.command, j.outputs = role.Teardown, nil
	case m.Step != StepRun:
		return j, fmt.Errorf("no step %q", m.Step)
	case len(role.Command) > 0:
		j.command, j.outputs = role.Command, nil
	}
	if m.Step == StepRun && role.Service {
		j.timeout = 0
	}
	j.variables = map[string]string{
		"EMUSIM_INSTANCE": m.Instance, "EMUSIM_ROLE": m.Role, "EMUSIM_STATE_FOLDER": s.stateFolder(),
		"EMUSIM_LOAD_LEVEL": strconv.FormatFloat(m.Load, 'f', -1, 64), "EMUSIM_ADDRESS": joinAddresses(m.Peers[m.Role][group.First : group.First+1]),
	}
	for _, name := range slices.Sorted(maps.Keys(roles)) {
		j.variables["EMUSIM_PEERS_"+strings.ToUpper(name)] = joinAddresses(m.Peers[name])
	}
	return j, nil
}

// joinAddresses drops zones, which are the one part of an address that may hold any text.
func joinAddresses(addresses []netip.Addr) string {
	texts := make([]string, len(addresses))
	for i, address := range addresses {
		texts[i] = address.WithZone("").String()
	}
	return strings.Join(texts, ",")
}

func (s *server) stateFolder() string { return s.folder + "/state" }

func (s *server) serveFreeze(_ http.ResponseWriter, r *http.Request) {
	s.processes.freezer.set(r.Method == http.MethodPut)
}
