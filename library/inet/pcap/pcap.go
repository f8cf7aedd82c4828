// Package pcap writes the frames of a node or an interface to a file that Wireshark opens.
// Their bytes and checksums are made only here, so a run without a capture does not pay for them.
package pcap

import (
	"embed"
	"encoding/binary"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/library/inet/internal/subset"
	"github.com/nedsim/nedsim/module"
)

//go:embed *.ned
var files embed.FS

func init() {
	subset.Register(files)
	module.Register[recorder]("inet.common.packet.recorder.PcapRecorder")
}

// A linkType says with which header a frame begins, by the numbers of tcpdump.org.
type linkType uint16

const (
	linkEthernet linkType = 1
	linkPPP      linkType = 9
	linkIPv4     linkType = 228
)

type recorder struct {
	module.Module
	path       string `ned:"pcapFile"`
	format     string `ned:"fileFormat"`
	snapLength int    `ned:"snaplen"`
	modules    string `ned:"moduleNamePatterns"`
	protocols  string `ned:"dumpProtocols"`
	keepBad    bool   `ned:"dumpBadFrames"`
	flush      bool   `ned:"alwaysFlush"`
	sending    string `ned:"sendingSignalNames"`
	receiving  string `ned:"receivingSignalNames"`

	file  *file
	frame []byte
}

// recorders knows who writes to each file.
type recorders struct{ byPath map[string]*recorder }

func (r *recorder) Stages() int { return inet.StageAddresses + 1 }

// InitializeStage waits for the stage by which the node has its interfaces.
func (r *recorder) InitializeStage(stage int) {
	if stage != inet.StageAddresses || r.path == "" {
		return
	}
	subset.Check(&r.Module)
	subset.InRange(&r.Module, "snaplen", r.snapLength, 1, 1<<30)
	r.claimPath()
	var taps []tap
	for _, i := range r.interfaces() {
		if link, wanted := r.linkTypeOf(i); wanted {
			taps = append(taps, tap{i.Name(), link})
			r.listen(i, len(taps)-1, link)
		}
	}
	if len(taps) == 0 {
		r.Warnf("no interface fits moduleNamePatterns = %q and dumpProtocols = %q, so %s stays empty", r.modules, r.protocols, r.path)
	}
	var err error
	r.file, err = create(r.path, r.format == "pcapng", taps, r.snapLength, r.flush)
	r.check(err)
	r.AtFinish(func() { r.check(r.file.close()) })
}

func (r *recorder) HandleMessage(*module.Message) {}

func (r *recorder) check(err error) {
	if err != nil {
		subset.FailParam(&r.Module, "pcapFile", "cannot write %s: %w", r.path, err)
	}
}

func (r *recorder) claimPath() {
	all := module.Shared[recorders](r.Simulation())
	if other := all.byPath[r.path]; other != nil {
		subset.FailParam(&r.Module, "pcapFile", "%s writes to %s too; give each recorder its own file, or keep the default name", other.Path(), r.path)
	}
	if all.byPath == nil {
		all.byPath = map[string]*recorder{}
	}
	all.byPath[r.path] = r
}

// interfaces returns the recorder's own interface, or those of its node that the patterns name.
func (r *recorder) interfaces() (chosen []*inet.Interface) {
	node := inet.NodeOf(&r.Module)
	for _, i := range node.Interfaces() {
		m := i.Module()
		named := slices.ContainsFunc(strings.Fields(r.modules), func(word string) bool {
			word, _, _ = strings.Cut(strings.TrimPrefix(word, "^."), ".")
			return word == m.FullName() || word == m.Name()+"[*]" || word == "ipv4"
		})
		if m == r.Parent() || r.Parent() == &node.Module && named {
			chosen = append(chosen, i)
		}
	}
	return chosen
}

func (r *recorder) linkTypeOf(i *inet.Interface) (linkType, bool) {
	link, protocol := linkPPP, "ppp"
	if i.MAC != 0 {
		link, protocol = linkEthernet, "ethernetmac"
	}
	wanted := strings.Fields(r.protocols)
	if slices.Contains(wanted, "ipv4") && !slices.Contains(wanted, protocol) || strings.HasPrefix(r.modules, "ipv4") {
		return linkIPv4, true
	}
	return link, slices.Contains(wanted, protocol)
}

func (r *recorder) listen(i *inet.Interface, tap int, link linkType) {
	for _, signal := range []string{r.sending, r.receiving} {
		if signal == "" {
			continue
		}
		outbound := signal == r.sending
		i.Module().Subscribe(signal, func(s *module.Signal, _ float64) {
			p := module.PayloadOf[*inet.Packet](s.Message())
			if !r.keepBad && s.Message().Damaged() || link == linkIPv4 && p.Link.Type != inet.EtherTypeIPv4 {
				return
			}
			r.frame = appendFrame(r.frame[:0], p, link)
			r.check(r.file.write(tap, r.nanoseconds(), r.frame, outbound))
		})
	}
}

func (r *recorder) nanoseconds() uint64 {
	t := uint64(r.Now())
	for exponent := r.Simulation().Resolution().Exponent(); exponent < -9; exponent++ {
		t /= 10
	}
	for exponent := r.Simulation().Resolution().Exponent(); exponent > -9; exponent-- {
		t *= 10
	}
	return t
}

// appendFrame leaves out preamble, flags and the frame's own checksum, as a network card does.
func appendFrame(b []byte, p *inet.Packet, link linkType) []byte {
	switch link {
	case linkPPP:
		const allStations, unnumbered, protocolIPv4 = 0xff, 0x03, 0x21
		return p.AppendBytes(append(b, allStations, unnumbered, 0, protocolIPv4))
	case linkEthernet:
		const shortest = 60
		destination, source := p.Link.Destination.Bytes(), p.Link.Source.Bytes()
		b = append(append(b, destination[:]...), source[:]...)
		b = p.AppendBytes(binary.BigEndian.AppendUint16(b, uint16(p.Link.Type)))
		return append(b, make([]byte, max(shortest-len(b), 0))...)
	}
	return p.AppendBytes(b)
}
