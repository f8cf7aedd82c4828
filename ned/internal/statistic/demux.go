package statistic

import (
	"fmt"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/syntax"
)

// The filter demux splits signals by the details of their values. For each label
// that turns up, the modes behind it are set up anew, as if for a statistic of their own.

// demux returns the input of a call of demux, which is marked as being split.
func (p *parser) demux(e syntax.Expr, input *term) *term {
	p.splits = true
	for t := range input.all() {
		t.demux = true
	}
	if !canSplit(input) {
		panic(p.errorf(e, cannotSplit).WithHint(splitHint))
	}
	return input
}

const (
	cannotSplit = "demux cannot follow a filter or expression that combines samples"
	splitHint   = "put it around the signal, as in source=sum(demux(x))"
)

// canSplit reports whether splitting the signals of t is the same as splitting t.
func canSplit(t *term) bool {
	return !t.contains(func(t *term) bool {
		return remembers(t) || t.name == "removeRepeats" || t.behaviour() != memoryless && t.behaviour() != unknown
	})
}

// startDemux starts the modes that lie behind demux, and returns the others.
func (t target) startDemux(modes []*mode) (others []*mode, err error) {
	source := t.declaration.source
	inSource := source.contains(func(t *term) bool { return t.demux })
	var split []*mode
	for _, m := range modes {
		if inSource || m.demux {
			split = append(split, m)
		} else {
			others = append(others, m)
		}
	}
	var signals []*term
	for part := range source.all() {
		if len(split) > 0 && part.kind == signalTerm && (part.demux || !inSource) {
			signals = append(signals, part)
		}
	}
	labels := map[string]map[*term]module.Listener{}
	for _, signal := range signals {
		err := t.subscribe(signal, func(s *module.Signal, value float64) {
			label := labelOf(s.Details())
			if labels[label] == nil {
				labels[label] = t.startLabel(label, split, signals)
			}
			if listener := labels[label][signal]; listener != nil {
				listener(s, value)
			}
		})
		if err != nil {
			return nil, err
		}
	}
	return others, nil
}

func (t target) startLabel(label string, modes []*mode, signals []*term) map[*term]module.Listener {
	t.demuxed = map[*term]module.Listener{}
	for _, signal := range signals {
		t.demuxed[signal] = nil
	}
	labelled := make([]*mode, len(modes))
	for i, m := range modes {
		labelled[i] = m.labelled(t.session, label)
	}
	o := &owner{Component: t.component}
	if err := t.startModes(o, labelled); err != nil {
		t.component.Fail("%w", err)
	}
	t.session.finishLater(o)
	return t.demuxed
}

func labelOf(details any) string {
	switch details := details.(type) {
	case nil:
		return ""
	case string:
		return details
	case interface{ FullName() string }: // a module, of whatever Go type
		return details.FullName()
	case *module.Message:
		return details.Name()
	}
	return fmt.Sprint(details)
}

// labelled returns a copy of the mode whose result is called "statistic:label:mode".
func (m *mode) labelled(s *Session, label string) *mode {
	labelled := *m
	if label != "" {
		labelled.label, labelled.result = label, m.statistic+":"+label+":"+m.text
		labelled.enabled = s.switchOf(&labelled)
	}
	return &labelled
}
