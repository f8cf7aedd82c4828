package queueing

import (
	"cmp"
	"slices"

	"github.com/nedsim/nedsim/module"
)

// A policy is how a dispatcher chooses among idle servers.
type policy uint8

const (
	byIndex policy = iota
	idleLongest
	inTurn
	atRandom
	byPriority
)

// roundLength sets the keys of one round of the policy inTurn apart from the next. It exceeds any number of servers.
const roundLength = 1 << 24

// idleServers is a dispatcher's record of its idle servers. Each policy is a
// way of giving them keys, and the lowest key is chosen.
type idleServers struct {
	servers      heap[int]
	added        uint64
	policy       policy
	rank         []int64 // for byPriority: by server
	lastAssigned int
	round        int64 // for inTurn: the key of server 0 in the present round
}

func newIdleServers(m *module.Module, count int) idleServers {
	idle := idleServers{lastAssigned: -1}
	idle.policy = policy(choice(m, "policy", "order", "equity", "cyclic", "random", "priority"))
	if idle.policy == byPriority {
		idle.rankByPriority(m, count)
	}
	return idle
}

func (idle *idleServers) rankByPriority(m *module.Module, count int) {
	priorities := numbers(m, "serverPriorities")
	if len(priorities) != count {
		m.Fail("serverPriorities has %d numbers for %d servers; give one for each, the lowest for the best, as in [2, 0, 1]",
			len(priorities), count)
	}
	best := make([]int, count)
	for server := range best {
		best[server] = server
	}
	slices.SortStableFunc(best, func(a, b int) int { return cmp.Compare(priorities[a], priorities[b]) })
	idle.rank = make([]int64, count)
	for rank, server := range best {
		idle.rank[server] = int64(rank)
	}
}

// checkRank refuses a server that was added during the run and so has no priority.
func (idle *idleServers) checkRank(m *module.Module, server int) {
	if idle.policy == byPriority && server >= len(idle.rank) {
		m.Fail("serverPriorities has no number for the new server[%d]; choose another policy, such as order, which prefers the older servers", server)
	}
}

func (idle *idleServers) count() int { return len(idle.servers) }

func (idle *idleServers) add(server int) {
	var key int64 // with equal keys, the server that was added first is first
	switch idle.policy {
	case byIndex:
		key = int64(server)
	case byPriority:
		key = idle.rank[server]
	case inTurn:
		key = idle.round + int64(server)
		if server <= idle.lastAssigned {
			key += roundLength // its turn in this round has passed
		}
	}
	idle.added++
	idle.servers.push(server, order{key: key, sequence: idle.added})
}

func (idle *idleServers) remove(server int) { idle.servers.remove(idle.servers.find(server)) }

func (idle *idleServers) choose(m *module.Module) int {
	position := 0
	if idle.policy == atRandom {
		position = m.Random().IntN(idle.count())
	}
	chosen := idle.servers.remove(position)
	idle.round = chosen.key - int64(chosen.item)
	return chosen.item
}
