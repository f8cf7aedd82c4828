package resultfile

import (
	"strconv"
	"strings"
)

type declaredVector struct {
	id      int
	columns string
	receive func(Sample) error // nil if nobody wants the samples
}

func (p *parser) declare(args []string) error {
	id, err := strconv.Atoi(args[0])
	if err != nil {
		return p.faultf("%.20q is not a vector's number", args[0])
	}
	columns := "TV"
	if len(args) > 3 && args[3] != "1" {
		columns = args[3]
	}
	if !strings.Contains(columns, "T") || !strings.Contains(columns, "V") || strings.Trim(columns, "ETV") != "" {
		return p.faultf("a vector's columns are ETV or TV, not %.20q", columns)
	}
	p.pending.Module, p.pending.Name = args[1], args[2]
	p.pending.vector, p.last = &declaredVector{id: id, columns: columns}, nil
	p.vectors[id] = p.pending.vector
	return nil
}

// sample reads a data line. It allocates nothing, as there may be billions.
func (p *parser) sample(word, rest []byte) error {
	if err := p.flush(); err != nil || p.skipping() {
		return err
	}
	id, err := strconv.Atoi(string(word))
	if p.last == nil || p.last.id != id {
		p.last = p.vectors[id]
	}
	if err != nil || p.last == nil {
		return p.faultf("no \"vector\" line declares vector %.20q", word)
	}
	if p.last.receive == nil {
		return nil
	}
	sample := Sample{Event: -1}
	for _, column := range []byte(p.last.columns) {
		word, rest = nextWord(rest)
		switch column {
		case 'E':
			sample.Event, err = strconv.ParseInt(string(word), 10, 64)
		case 'T':
			sample.ExactTime = word
			sample.Time, err = parseNumber(word)
		case 'V':
			sample.Value, err = parseNumber(word)
		}
		if err != nil {
			return p.faultf("vector %d needs a number for each of its columns %s, and has %.20q for %c", id, p.last.columns, word, column)
		}
	}
	return p.last.receive(sample)
}
