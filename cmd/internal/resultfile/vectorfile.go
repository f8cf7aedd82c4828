package resultfile

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
)

const (
	lineRoom = 4 * numberRoom
	// The index starts with the size and time of the .vec, known only at the end.
	stampWidth = 64
)

// A vectorFile writes the .vec and its index.
type vectorFile struct {
	data, index *part
	precision   int
	formats     []format
	ends        []int32 // for each vector: where its part of order ends; 0 between chunks
	present     []int32 // the vectors in the chunk
	order       []int32 // the places of the chunk's samples, vector by vector
	batch       [128]sample
}

func newVectorFile(o Options) *vectorFile {
	f := &vectorFile{data: createPart(o.Vectors), index: createPart(o.Index()), precision: o.VectorPrecision}
	f.data.writeHeader(o.Header)
	f.index.line(fmt.Sprintf("%*s", stampWidth, ""))
	f.index.writeHeader(o.Header)
	return f
}

func (f *vectorFile) err() error { return cmp.Or(f.data.err, f.index.err) }

// stampIndex ties the index p to the finished vector file.
func (p *part) stampIndex(data *part) {
	info, err := os.Stat(data.path + partSuffix)
	if p.err = cmp.Or(p.err, err); p.err == nil {
		p.overwrite(0, fmt.Appendf(nil, "file %d %d", info.Size(), info.ModTime().Unix()))
	}
}

// write turns a chunk into one block for each vector in it.
func (f *vectorFile) write(c chunk) {
	for _, p := range []*part{f.data, f.index} {
		p.buffer = append(p.buffer, c.declarations...)
		p.flushIfFull()
	}
	f.formats = append(f.formats, c.formats...)
	f.ends = append(f.ends, make([]int32, len(c.formats))...)

	f.sortByVector(c.samples)
	start := int32(0)
	for _, vector := range f.present {
		f.writeIndexLine(f.writeBlock(c.samples, f.order[start:f.ends[vector]]))
		start, f.ends[vector] = f.ends[vector], 0
	}
}

// sortByVector is a counting sort whose cost does not depend on the number of idle vectors.
func (f *vectorFile) sortByVector(samples []sample) {
	ends := f.ends
	f.present = f.present[:0]
	for i := range samples {
		vector := samples[i].vector
		if ends[vector] == 0 {
			f.present = append(f.present, vector)
		}
		ends[vector]++
	}
	slices.Sort(f.present)
	start := int32(0)
	for _, vector := range f.present {
		ends[vector], start = start, start+ends[vector]
	}
	order := slices.Grow(f.order[:0], len(samples))[:len(samples)]
	for i := range samples {
		end := &ends[samples[i].vector]
		order[*end] = int32(i)
		*end++
	}
	f.order = order
}

// block is what the index says about consecutive lines of one vector.
type block struct {
	offset, length, count  int64
	first, last            *sample
	min, max, sum, squares float64
}

// writeBlock writes the samples at the given places. With many vectors those lie far
// apart, so it first copies a batch of them, in a loop that overlaps their cache misses.
func (f *vectorFile) writeBlock(samples []sample, places []int32) block {
	b := block{offset: f.data.offset(), first: &samples[places[0]], last: &samples[places[len(places)-1]], min: math.Inf(1), max: math.Inf(-1)}
	for batch := range slices.Chunk(places, len(f.batch)) {
		for i, place := range batch {
			f.batch[i] = samples[place]
		}
		f.writeLines(f.batch[:len(batch)], &b)
	}
	b.length = f.data.offset() - b.offset
	return b
}

func (f *vectorFile) writeLines(samples []sample, b *block) {
	format := f.formats[b.first.vector]
	var id [numberRoom]byte
	idLength := putUint(id[:], 0, uint64(b.first.vector))
	id[idLength] = '\t'

	at := len(f.data.buffer)
	text := slices.Grow(f.data.buffer, flushSize+lineRoom-at)[:flushSize+lineRoom]
	for i := range samples {
		s := &samples[i]
		*(*[16]byte)(text[at:]) = [16]byte(id[:16])
		at += idLength + 1
		if format.eventNumbers {
			at = putUint(text, at, s.event)
			text[at] = '\t'
			at++
		}
		at = putTime(text, at, int64(s.time), int(format.places))
		text[at] = '\t'
		at = putFloat(text, at+1, s.value, f.precision)
		text[at] = '\n'
		at++
		if at >= flushSize {
			f.data.buffer, at = text[:at], 0
			f.data.flush()
		}
		b.include(s.value)
	}
	f.data.buffer = text[:at]
}

func (b *block) include(x float64) {
	b.count++
	if math.IsNaN(x) {
		return
	}
	if x < b.min {
		b.min = x
	}
	if x > b.max {
		b.max = x
	}
	b.sum += x
	b.squares += float64(x * x)
}

func (f *vectorFile) writeIndexLine(b block) {
	format := f.formats[b.first.vector]
	text := strconv.AppendInt(f.index.buffer, int64(b.first.vector), 10)
	text = strconv.AppendInt(append(text, '\t'), b.offset, 10)
	text = strconv.AppendInt(append(text, ' '), b.length, 10)
	if format.eventNumbers {
		text = strconv.AppendUint(append(text, ' '), b.first.event, 10)
		text = strconv.AppendUint(append(text, ' '), b.last.event, 10)
	}
	text = appendTime(append(text, ' '), int64(b.first.time), int(format.places))
	text = appendTime(append(text, ' '), int64(b.last.time), int(format.places))
	text = strconv.AppendInt(append(text, ' '), b.count, 10)
	if b.min > b.max {
		b.min, b.max = math.NaN(), math.NaN()
	}
	for _, x := range [...]float64{b.min, b.max, b.sum, b.squares} {
		text = appendFloat(append(text, ' '), x, f.precision)
	}
	f.index.buffer = append(text, '\n')
	f.index.flushIfFull()
}
