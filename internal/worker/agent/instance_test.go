package agent

import (
	"net/netip"
	"slices"
	"testing"
	"time"
)

func TestAMemberOnlyPicksAmongTheAgentsOwnCommands(t *testing.T) {
	s := &server{config: Config{Command: []string{"own"}, Timeout: time.Hour, Roles: map[string]map[string]Role{
		"shop": {"web": {Setup: []string{"prepare"}}, "db": {Command: []string{"serve"}, Service: true}},
	}}}
	ask := func(change func(*Member)) (job, error) {
		address := []netip.Addr{netip.MustParseAddr("::1%any text")}
		m := Member{Instance: "g-1", Application: "shop", Role: "web", Step: StepRun, Peers: map[string][]netip.Addr{"web": address, "db": address, "other": address}}
		change(&m)
		return s.jobOf(Group{Count: 1, Of: 1, Member: &m})
	}
	if j, err := ask(func(*Member) {}); err != nil || j.command[0] != "own" || j.variables["EMUSIM_PEERS_DB"] != "::1" || j.variables["EMUSIM_PEERS_OTHER"] != "" {
		t.Errorf("got %+v, %v", j, err)
	}
	if j, err := ask(func(m *Member) { m.Role = "db" }); err != nil || j.command[0] != "serve" || j.timeout != 0 {
		t.Errorf("got %+v, %v", j, err)
	}
	for _, want := range [][]string{{"prepare"}, nil} {
		if j, err := ask(func(m *Member) { m.Step = StepSetup }); err != nil || !slices.Equal(j.command, want) {
			t.Errorf("got %+v, %v", j, err)
		}
		s.isSetUp.Store(true)
	}
	for name, change := range map[string]func(*Member){
		"role": func(m *Member) { m.Role = "other" }, "application": func(m *Member) { m.Application = "bank" },
		"step": func(m *Member) { m.Step = "sh" }, "name": func(m *Member) { m.Instance = "a b" }, "peers": func(m *Member) { m.Peers = nil },
	} {
		if _, err := ask(change); err == nil {
			t.Errorf("a bad %s was taken", name)
		}
	}
}
