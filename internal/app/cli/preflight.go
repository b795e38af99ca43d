package cli

import (
	"cmp"
	"encoding/json"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/control/kubeapi"
	"emusim.io/emusim/internal/control/pipeline"
	"emusim.io/emusim/internal/control/preflight"
	"emusim.io/emusim/internal/output/terminal"
	"emusim.io/emusim/internal/worker/provider"
)

// smallestRun is what is checked when there is no manifest.
const smallestRun = `{apiVersion: emusim.io/v1alpha1, kind: EmulationRun, metadata: {name: smallest},
spec: {application: {command: ["true"]}, workers: {provider: KubeVirt, image: any}, sweep: {parallelism: [1]}}}`

func newPreflightCommand() *cobra.Command {
	source, format := newCluster(), choice{allowed: []string{"json"}}
	command := &cobra.Command{
		Use:   "preflight [FILE]",
		Short: "Check that a cluster can run a manifest's workers, and change nothing",
		Long: `Check the operator, KubeVirt and its version, KVM, the namespace's Pod Security level, quotas and
LimitRanges, the objects that the workers refer to, and whether the workers fit the nodes. Without FILE, it checks for one
small VM. The exit status is 3 if there is a problem.`,
		Example: "  emusim preflight experiment.yaml -n team\n  kubectl emusim preflight -o json",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			objects, err := manifest.Parse("the default", []byte(smallestRun))
			if len(args) > 0 {
				objects, err = readObjects(command, args[0])
			}
			if err != nil {
				return err
			}
			findings, err := source.preflight(command, objects)
			if err == nil {
				err = printFindings(command.OutOrStdout(), format.value, findings)
			}
			if err == nil && slices.ContainsFunc(findings, func(f preflight.Finding) bool { return f.Level == preflight.Problem }) {
				return errMissed
			}
			return err
		},
	}
	command.Flags().VarP(&format, "output", "o", "print the findings in a machine-readable format")
	source.flags.addTo(command.Flags())
	return command
}

// preflight takes the namespace from the manifest, then from the flag, and then from the context, as kubectl does.
func (c cluster) preflight(command *cobra.Command, objects []kinds.Object) ([]preflight.Finding, error) {
	namespace, explicit, err := c.flags.loader().Namespace()
	if err != nil {
		return nil, fault.Invalidf("there is no cluster to check: %w", err)
	}
	var needs []preflight.Need
	for _, object := range objects {
		if own := object.GetNamespace(); own != "" && explicit && own != namespace {
			return nil, fault.Invalidf("%s is in the namespace %s, but this check is for %s", kinds.Describe(object), own, namespace)
		} else if own != "" {
			namespace, explicit = own, true
		}
		own, err := needsOf(object, len(objects) > 1)
		if err != nil {
			return nil, err
		}
		needs = append(needs, own...)
	}
	config, err := c.flags.loader().ClientConfig()
	if err != nil {
		return nil, fault.Invalidf("there is no cluster to check: %w", err)
	}
	config.QPS = -1 // the requests come one after another
	client, err := kubeapi.New(config)
	if err != nil {
		return nil, err
	}
	return preflight.Run(command.Context(), client, namespace, needs)
}

func needsOf(object kinds.Object, named bool) (needs []preflight.Need, err error) {
	var label []string
	if named {
		label = []string{kinds.Describe(object)}
	}
	switch object := object.(type) {
	case *v1alpha1.EmulationRun:
		needs = append(needs, preflight.Need{Label: strings.Join(label, ""), Workers: object.Spec.Workers, Count: provider.Size(object.Spec), Jobs: object.Spec.Jobs})
	case *v1alpha1.Experiment:
		if err := pipeline.Check(object.Spec); err != nil || object.Spec.Emulation == nil {
			return nil, err
		}
		for i, shape := range pipeline.Shapes(*object.Spec.Emulation) {
			own, count := label, provider.Size(v1alpha1.EmulationRunSpec{Emulation: shape.Emulation})
			if shape.Name != "" {
				own = append(slices.Clone(label), "Shape "+string(shape.Name))
			}
			// Only the first shape gets the live load.
			if i == 0 {
				count = max(count, int(cmp.Or(object.Spec.Validation.Live, &v1alpha1.LiveLoad{}).Workers))
			}
			needs = append(needs, preflight.Need{Label: strings.Join(own, ", "), Workers: shape.Workers, Count: count, Jobs: object.Spec.Jobs})
		}
	}
	return needs, nil
}

func printFindings(out io.Writer, format string, findings []preflight.Finding) error {
	if format == "json" {
		encoder := json.NewEncoder(out)
		encoder.SetIndent("", "    ")
		return encoder.Encode(map[string]any{"findings": findings})
	}
	_, err := io.WriteString(out, terminal.Findings(findings))
	return err
}
