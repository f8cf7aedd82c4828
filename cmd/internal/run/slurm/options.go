package slurm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Options are a user's options for sbatch.
type Options struct {
	AtOnce int // the most tasks that run at a time; 0 for any number

	passedOn []string
	clusters string // separated by commas
	indices  string // of the user's --array, which are not used
	output   string // where the user has sent the logs
}

// ParseOptions reads options as sbatch would, together with its environment variables.
// Of --array it keeps only the limit after %, since the tasks must be numbered from 0.
func ParseOptions(args []string) (Options, error) {
	o := Options{clusters: cmp.Or(os.Getenv("SBATCH_CLUSTERS"), os.Getenv("SLURM_CLUSTERS"))}
	for len(args) > 0 {
		name, value, length := nextOption(args)
		switch name {
		case "--wrap":
			return o, errors.New("--sbatch=--wrap would replace the script that executes the runs; leave it out")
		case "--array":
			o.indices, _, _ = strings.Cut(value, "%")
			if o.AtOnce = throttleOf(value); o.AtOnce == 0 {
				return o, errors.New("--sbatch=--array cannot choose tasks; choose runs with -r, or limit the tasks at a time with -j N")
			}
		case "--clusters":
			o.clusters = value
		case "--output", "--error":
			o.output = value
		}
		if name != "--array" {
			o.passedOn = append(o.passedOn, args[:length]...)
		}
		args = args[length:]
	}
	o.AtOnce = cmp.Or(o.AtOnce, throttleOf(os.Getenv("SBATCH_ARRAY_INX")))
	return o, nil
}

// watchedOptions are those that ParseOptions must know of. sbatch takes a long name cut down to any unique start.
var watchedOptions = []struct{ long, shortest, letter string }{
	{"--array", "--ar", "-a"}, {"--clusters", "--cluster", "-M"}, {"--output", "--ou", "-o"}, {"--error", "--er", "-e"}, {"--wrap", "--wr", ""},
}

// nextOption returns the first option, if it is a watched one, and how many arguments it takes up.
func nextOption(args []string) (name, value string, length int) {
	word, value, hasValue := strings.Cut(args[0], "=")
	for _, option := range watchedOptions {
		isLong := strings.HasPrefix(word, option.shortest) && strings.HasPrefix(option.long, word)
		isShort := option.letter != "" && strings.HasPrefix(word, option.letter)
		switch {
		case isLong && hasValue:
			return option.long, value, 1
		case isShort && args[0] != option.letter:
			return option.long, strings.TrimSpace(args[0][len(option.letter):]), 1
		case (isLong || isShort) && len(args) > 1:
			return option.long, args[1], 2
		}
	}
	return "", "", 1
}

func throttleOf(array string) int {
	_, digits, _ := strings.Cut(array, "%")
	n, _ := strconv.Atoi(digits)
	return max(n, 0)
}

func indicesOf(tasks int) string { return fmt.Sprint("0-", tasks-1) }

func (o Options) array(tasks int) string {
	option := "--array=" + indicesOf(tasks)
	if o.AtOnce > 0 {
		option += fmt.Sprint("%", o.AtOnce)
	}
	return option
}

// MaxTasks returns the size of the largest array that suits each cluster to which the job may go.
func (o Options) MaxTasks(ctx context.Context) (int, error) {
	var configs string
	for cluster := range strings.SplitSeq(o.clusters, ",") {
		if cluster == "all" {
			cluster = "" // scontrol takes one name, so the local cluster stands for all
		}
		config, err := ask(ctx, cluster, "scontrol", "show", "config")
		if err != nil {
			return 0, err
		}
		configs += config + "\n"
	}
	return maxTasks(configs)
}

var arrayLimit = regexp.MustCompile(`(?mi)(^MaxArraySize|^MaxJobCount|\bmax_array_tasks)\s*=\s*(\d+)`)

func maxTasks(config string) (int, error) {
	var limits []int
	for _, match := range arrayLimit.FindAllStringSubmatch(config, -1) {
		limit, _ := strconv.Atoi(match[2])
		if strings.EqualFold(match[1], "MaxJobCount") {
			limit = (limit + 1) / 2 // each task counts as a job, and all users share this limit
		}
		limits = append(limits, limit)
	}
	if len(limits) == 0 || slices.Min(limits) == 0 {
		return 0, errors.New("this cluster allows no job arrays (see MaxArraySize in \"scontrol show config\"); submit jobs of your own with --shard I/N")
	}
	return slices.Min(limits), nil
}
