package ned

import (
	"encoding/binary"
	"fmt"
	"hash/fnv"

	"github.com/nedsim/nedsim/kernel/random"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/build"
	"github.com/nedsim/nedsim/ned/internal/config"
)

// A streamFunc gives a component its local generator k.
type streamFunc = func(c *module.Component, k int) (*random.Stream, error)

// announced makes streams call listener first, unless that is nil.
func announced(streams streamFunc, listener func()) streamFunc {
	if listener == nil {
		return streams
	}
	return func(c *module.Component, k int) (*random.Stream, error) {
		listener()
		return streams(c, k)
	}
}

func streamsFor(run *config.Run, builder *build.Builder) streamFunc {
	if run.PerModuleStreams() {
		return (&ownStreams{seedSet: run.SeedSet, uses: map[uint64]uint64{}}).stream
	}
	s, _ := run.Settings() // the builder has accepted them
	streams := &globalStreams{firstSeed: run.SeedSet * s.NumRNGs, seeds: s.Seeds, count: s.NumRNGs, made: map[int]*random.Stream{}}
	return func(c *module.Component, k int) (*random.Stream, error) {
		global, err := builder.GlobalRNG(c, k)
		if err != nil {
			return nil, err
		}
		return streams.stream(global)
	}
}

// globalStreams are a run's numbered generators, each made when it is first drawn from.
type globalStreams struct {
	firstSeed int64
	seeds     map[int]int64 // those that the configuration chooses
	count     int64
	made      map[int]*random.Stream
}

func (g *globalStreams) stream(k int) (*random.Stream, error) {
	if stream := g.made[k]; stream != nil {
		return stream, nil
	}
	if k < 0 || int64(k) >= g.count {
		return nil, fmt.Errorf("there is no random number generator %d, as num-rngs is %d; raise that, or map the generator with the option rng-%[1]d", k, g.count)
	}
	seed, chosen := g.seeds[k]
	if !chosen {
		seed = g.firstSeed + int64(k)
	}
	g.made[k] = random.NewMT19937(uint32(seed))
	return g.made[k], nil
}

// ownStreams gives each component generators of its own, which depend on nothing but its path and
// the seed set. Users' results rest on the formula, so it must never change.
type ownStreams struct {
	seedSet int64
	// A module that is deleted and created again has the same path, but must not repeat its draws.
	uses map[uint64]uint64
}

func (o *ownStreams) stream(c *module.Component, k int) (*random.Stream, error) {
	if k < 0 {
		return nil, fmt.Errorf("there is no random number generator %d", k)
	}
	hash := fnv.New64a()
	hash.Write(binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(nil, uint64(o.seedSet)), uint64(k)))
	hash.Write([]byte(c.Path()))
	key := hash.Sum64()
	hash.Write(binary.LittleEndian.AppendUint64(nil, o.uses[key]))
	o.uses[key]++
	return random.NewSmall(hash.Sum64()), nil
}
