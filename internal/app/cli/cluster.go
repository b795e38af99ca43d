package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/util/validation"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/control/kubeapi"
	"emusim.io/emusim/internal/output/report"
)

// resources lists the names by which kubectl knows each kind, the plural first.
var resources = [][]string{
	{"experiments", "experiment", "emx"},
	{"emulationruns", "emulationrun", "emrun"},
	{"simulationruns", "simulationrun", "simrun"},
}

// resourceOf returns the plural of a kind, and nothing for one that is not ours.
func resourceOf(kind string) string {
	kind = strings.TrimSuffix(strings.ToLower(kind), "."+v1alpha1.GroupVersion.Group)
	if i := slices.IndexFunc(resources, func(names []string) bool { return slices.Contains(names, kind) }); i >= 0 {
		return resources[i][0]
	}
	return ""
}

// cluster reads objects as kubectl would, with its flags.
type cluster struct {
	flags *kubeFlags
}

func newCluster() cluster { return cluster{&kubeFlags{}} }

// results returns the one object of a NAME or a KIND/NAME.
func (c cluster) results(ctx context.Context, reference string) ([]report.Result, error) {
	wanted, name := "", reference
	if kind, rest, hasKind := strings.Cut(reference, "/"); hasKind {
		wanted, name = resourceOf(kind), rest
	}
	if len(validation.IsDNS1123Subdomain(name)) > 0 {
		return nil, fault.Invalidf("%q is neither a file nor the name of an object", reference)
	}
	space, err := c.connect()
	if err != nil {
		return nil, fault.Invalidf("%s is not a file, and there is no cluster to look in: %w", reference, err)
	}
	var found []kinds.Object
	var choices []string
	var forbidden error
	for _, names := range resources {
		if wanted != "" && wanted != names[0] {
			continue
		}
		switch object, err := space.get(ctx, names[0], name); {
		case err == nil:
			found, choices = append(found, object), append(choices, names[1]+"/"+name)
		case apierrors.IsForbidden(err):
			forbidden = cmp.Or(forbidden, err) // a user may be allowed only the kind that is meant
		case !apierrors.IsNotFound(err):
			return nil, fmt.Errorf("reading %s from the cluster: %w", reference, err)
		}
	}
	switch {
	case len(found) > 1:
		return nil, fault.Invalidf("several objects are named %s; write %s", name, strings.Join(choices, " or "))
	case len(found) == 0:
		return nil, cmp.Or(forbidden, fault.Invalidf("%s is not a file, nor an object of emusim in the namespace %s", reference, space.name))
	}
	return withProfiles(found, func(name string) *v1alpha1.EmulationRun {
		object, _ := space.get(ctx, "emulationruns", name) // the report says when it lacks the profile
		run, _ := object.(*v1alpha1.EmulationRun)
		return run
	}, nil), nil
}

type namespace struct {
	name string
	api  kubeapi.Client
}

func (c cluster) connect() (namespace, error) {
	loader := c.flags.loader()
	name, _, err := loader.Namespace()
	if err != nil {
		return namespace{}, err
	}
	config, err := loader.ClientConfig()
	if err != nil {
		return namespace{}, err
	}
	client, err := kubeapi.New(config)
	return namespace{name, client}, err
}

// get parses strictly, so that a newer release's result is refused and not reported in part.
func (n namespace) get(ctx context.Context, resource, name string) (kinds.Object, error) {
	data, err := kubeapi.Get[json.RawMessage](ctx, n.api, kubeapi.Path(v1alpha1.GroupVersion, n.name, resource, name))
	if err != nil {
		return nil, err
	}
	objects, err := manifest.Parse(name, data)
	if err != nil {
		return nil, err
	}
	return objects[0], nil
}
