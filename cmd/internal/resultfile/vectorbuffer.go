package resultfile

import (
	"strconv"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/module/record"
)

const (
	chunksInUse = 4
	sampleBytes = 32
	// Chunks start small, for short runs, and double up to a size that suits the
	// processor's cache, or that gives each vector blocks worth indexing.
	firstChunk       = 256
	cachedChunk      = 16 << 10
	samplesPerVector = 1 << 10
)

// A vectorBuffer collects the samples of all vectors as they come, and hands
// them in chunks to a goroutine that formats and writes them. Where a chunk ends
// depends on counts alone, so the files do not depend on timing.
type vectorBuffer struct {
	chunk       // the one being filled
	vectors     int32
	largest     int // samples in a chunk, by the memory limit
	full, empty chan chunk
	file        *vectorFile // the goroutine's, until stop
}

type chunk struct {
	samples      []sample
	declarations []byte   // of the vectors that are new
	formats      []format // of the same
	err          error    // on its way back: why the file is lost
}

type sample struct {
	event  uint64
	time   kernel.Time
	value  float64
	vector int32
}

// format is how a vector's lines are written.
type format struct {
	places       uint8 // of a time
	eventNumbers bool
}

func newVectorBuffer(file *vectorFile, memoryLimit int64) *vectorBuffer {
	b := &vectorBuffer{
		largest: int(min(max(memoryLimit/chunksInUse/sampleBytes, 16), 1<<24)),
		full:    make(chan chunk, chunksInUse),
		empty:   make(chan chunk, chunksInUse),
		file:    file,
	}
	b.samples, b.err = make([]sample, 0, min(firstChunk, b.largest)), file.err()
	for range chunksInUse - 1 {
		b.empty <- chunk{err: b.err}
	}
	go func() {
		defer close(b.empty)
		for c := range b.full {
			file.write(c)
			b.empty <- chunk{c.samples[:0], c.declarations[:0], c.formats[:0], file.err()}
		}
	}()
	return b
}

func (b *vectorBuffer) declare(v record.Vector) record.VectorWriter {
	id := b.vectors
	b.vectors++
	columns := "TV"
	if v.EventNumbers {
		columns = "ETV"
	}
	text := appendTokens(b.declarations, "vector", strconv.Itoa(int(id)), v.Module, v.Name, columns)
	b.declarations = appendAttrs(append(text, '\n'), v.Attrs)
	b.formats = append(b.formats, format{uint8(-v.Resolution.Exponent()), v.EventNumbers})
	if len(b.declarations) >= flushSize {
		_ = b.swap() // every later chunk brings the error again
	}
	return func(event uint64, t kernel.Time, value float64) error {
		n := len(b.samples)
		b.samples = b.samples[:n+1]
		s := &b.samples[n]
		s.event, s.time, s.value, s.vector = event, t, value, id
		if n+1 < cap(b.samples) {
			return nil
		}
		return b.swap()
	}
}

// swap sends the chunk off and waits for an empty one.
func (b *vectorBuffer) swap() error {
	size := min(2*cap(b.samples), max(cachedChunk, int(b.vectors)*samplesPerVector), b.largest)
	b.full <- b.chunk
	b.chunk = <-b.empty
	if cap(b.samples) != size {
		b.samples = make([]sample, 0, size)
	}
	return explain(b.err)
}

// stop returns when everything has been given to the file.
func (b *vectorBuffer) stop() {
	b.full <- b.chunk
	close(b.full)
	for range b.empty {
	}
}
