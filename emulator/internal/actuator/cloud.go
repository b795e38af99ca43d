// Package actuator performs the operations of churn on real workers. It is the back end of the CloudBench paper.
package actuator

import (
	"context"
	"fmt"
	"net/netip"
	"slices"
	"strings"
	"sync"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/churn"
	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/emulator/internal/link"
	"emusim.io/emusim/emulator/internal/workerset"
	"emusim.io/emusim/internal/worker/agent"
	"emusim.io/emusim/internal/worker/provider"
)

// describedWorkers is how many workers are described, beside those that give a new warning.
const describedWorkers = 16

// Settings are what a Cloud works with.
type Settings struct {
	Pool     provider.Pool
	Spec     v1alpha1.EmulationRunSpec
	Deployer deployer.Deployer
	// PausesVMs is set when the pool pauses workers. Otherwise their agents freeze the commands.
	PausesVMs bool
	// Attempt names the workers that this driver asks for. No earlier one may have used it.
	Attempt int
	// Workers are those that earlier drivers described.
	Workers []v1alpha1.WorkerInfo
}

// Cloud implements churn.Cloud.
type Cloud struct {
	settings Settings
	broker   *broker
	sites    link.Sites
	// lifetime ends the commands and sessions of all instances.
	lifetime context.Context
	commands sync.WaitGroup

	mutex   sync.Mutex
	workers []v1alpha1.WorkerInfo
}

// New returns a cloud whose sessions last as long as the context. Its operations need Run to get on.
func New(ctx context.Context, settings Settings) *Cloud {
	return &Cloud{
		settings: settings, broker: newBroker(settings.Pool), sites: link.NewSites(settings.Spec.Workers.Sites),
		lifetime: ctx, workers: slices.Clone(settings.Workers),
	}
}

// Run talks to the pool until the context ends or that fails. It calls record before each request.
func (c *Cloud) Run(record func() error) error { return c.broker.run(c.lifetime, record) }

// Wait returns when no command is being run any more, which the end of the context sees to.
func (c *Cloud) Wait() { c.commands.Wait() }

// Open implements churn.Cloud.
func (c *Cloud) Open(order churn.Order) churn.Instance {
	i := &instance{Cloud: c, order: order, vms: make([]vm, len(order.VMs))}
	i.pauses.init()
	return i
}

// Restarts implements churn.Cloud.
func (c *Cloud) Restarts() int {
	c.broker.mutex.Lock()
	defer c.broker.mutex.Unlock()
	return c.broker.restarts
}

// Findings returns a sample of the workers, and the warnings that the pool gave.
func (c *Cloud) Findings() ([]v1alpha1.WorkerInfo, []string) {
	c.broker.mutex.Lock()
	warnings := slices.Clone(c.broker.warnings)
	c.broker.mutex.Unlock()
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return slices.Clone(c.workers), warnings
}

func (c *Cloud) describe(session *deployer.Worker) {
	info := session.Info
	workerset.Observe(&info, session)
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if with := append(slices.Clone(c.workers), info); len(with) <= describedWorkers || len(workerset.Warnings(with)) > len(workerset.Warnings(c.workers)) {
		c.workers = with
	}
}

func hostOf(address string) netip.Addr {
	parsed, _ := netip.ParseAddrPort(address) // it has been dialled
	return parsed.Addr()
}

// blame names a VM by its role, since its worker's name is of no use once it is gone.
func (i *instance) blame(index int, err error) error {
	if err == nil {
		return nil
	}
	// The agent counts a role's VMs as the tasks of one request.
	role, place := i.order.Application.VMs[index], i.placeInRole(index)
	text := strings.Replace(err.Error(), agent.TaskName(place, int(role.VMs))+" ", "its command ", 1)
	return fmt.Errorf("VM %d of role %s: %s", place, role.Name, text)
}
