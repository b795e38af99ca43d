package local

import (
	"crypto/tls"
	"os"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/emulator/internal/link"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/internal/worker/agent"
	"emusim.io/emusim/internal/worker/credentials"
	"emusim.io/emusim/internal/worker/provider"
)

func TestMain(m *testing.M) {
	if len(os.Args) < 2 || os.Args[1] != "serve" {
		os.Exit(m.Run())
	}
	if err := agent.Main(os.Args[1:]); err != nil {
		panic(err)
	}
}

func TestAnAgentServesOnlyItsOwnRunsDriver(t *testing.T) {
	run := testkit.Parse[*v1alpha1.EmulationRun](t, "EmulationRun", "a", "application: {command: ['true']}\nworkers: {provider: Local}\nsweep: {parallelism: [1]}")
	workers, err := New(run.Spec, os.Args[:1])
	testkit.Must(t, err)
	defer workers.Close()
	statuses, err := workers.Sync(t.Context(), []provider.Request{{}})
	testkit.Must(t, err)

	// Each of these trusts the agent, so that it is the agent that refuses.
	presenting := func(identity credentials.Identity) *tls.Config {
		theirs, err := identity.TLS()
		testkit.Must(t, err)
		config := workers.TLS().Clone()
		config.GetClientCertificate = func(*tls.CertificateRequestInfo) (*tls.Certificate, error) { return &theirs.Certificates[0], nil }
		return config
	}
	otherDriver, _, err := credentials.Issue()
	testkit.Must(t, err)
	anonymous := workers.TLS().Clone()
	anonymous.Certificates = nil
	for name, config := range map[string]*tls.Config{
		"its driver": workers.TLS(), "another run's driver": presenting(otherDriver), "a fellow agent": presenting(workers.config.Identity), "nobody": anonymous,
	} {
		worker, failure := deployer.Connect(t.Context(), statuses.Workers[0], config, link.Sites{})
		if (worker != nil) != (name == "its driver") {
			t.Errorf("%s: got %v", name, failure)
		}
		if worker != nil {
			worker.Close()
		}
	}
}
