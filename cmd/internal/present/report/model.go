package report

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/cmd/internal/analysis"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned"
)

// networks draws the network of a run, or says why it cannot.
func (b *builder) networks(ctx context.Context, run *analysis.Run) (pictures []picture, excuse string) {
	simulation, err := b.rebuild(ctx, run)
	if err != nil {
		reason, _, _ := strings.Cut(err.Error(), "\n")
		excuse = fmt.Sprintf("The network is not drawn: %s. Name the model with --model.", reason)
		if b.options.Target != "" {
			b.study.Warnf("the network of %s is not drawn: %s", run.Config(), reason)
		}
		return nil, excuse
	}
	pictures, excuse = drawNetworks(simulation.Root())
	if len(pictures) > 0 && len(run.Vars) > 0 {
		pictures[0].Remark = describeRun(run) + "."
	}
	return pictures, excuse
}

// rebuild makes the network of a run again.
func (b *builder) rebuild(ctx context.Context, run *analysis.Run) (*module.Simulation, error) {
	if m := b.options.Model; m != nil && m.Config() == run.Config() {
		return build(ctx, m, run)
	}
	target := b.options.Target
	if target == "" {
		var err error
		if target, err = run.Target(); err != nil {
			return nil, err
		}
	}
	folders := b.options.NEDPath
	if len(folders) == 0 && b.options.Target == "" {
		folders = filepath.SplitList(run.Attrs["nedpath"])
	}
	options := ned.Options{Config: run.Config(), NEDPath: folders}
	model, err := ned.Load(target, options)
	if err != nil {
		return nil, err
	}
	options.Set = settingsOf(run, model)
	if len(options.Set) > 0 {
		if restored, err := ned.Load(target, options); err == nil {
			model = restored
		}
	}
	return build(ctx, model, run)
}

// settingsOf returns the assignments that give a model the network and parameters that a run
// recorded, or none if it has them. They differ after --set, or an edit of the configuration.
func settingsOf(run *analysis.Run, model *ned.Model) []string {
	var recorded, present []string
	add := func(list []string, key, value string) []string {
		hidden := slices.ContainsFunc(list, func(earlier string) bool { return strings.HasPrefix(earlier, key+"=") })
		if hidden || key != "network" && !strings.Contains(key, ".") {
			return list
		}
		return append(list, key+"="+value)
	}
	for _, e := range run.Entries {
		recorded = add(recorded, e.Name, e.Value)
	}
	if match, ok := run.In(model); ok {
		for _, e := range match.Entries() {
			present = add(present, e.Name, e.Value)
		}
	}
	if slices.Equal(recorded, present) && present != nil {
		return nil
	}
	if runs := model.Runs(); len(runs) > 0 {
		for _, v := range run.Header.Vars {
			if slices.ContainsFunc(runs[0].Vars, func(known ned.Var) bool { return known.Name == v.Name }) {
				recorded = append(recorded, v.Name+"="+v.Value)
			}
		}
	}
	return recorded
}

func build(ctx context.Context, model *ned.Model, run *analysis.Run) (*module.Simulation, error) {
	match, ok := run.In(model)
	if !ok {
		return nil, fmt.Errorf("the model no longer has a run like %s", run.Group)
	}
	simulation, err := model.Build(match, ned.BuildOptions{Context: ctx, StructureOnly: true})
	if err != nil {
		return nil, err
	}
	if recorded, name := run.Network(), simulation.Root().Name(); recorded != "" && recorded != name {
		return nil, fmt.Errorf("the model's network is %s, and the results are of %s", name, recorded)
	}
	return simulation, nil
}
