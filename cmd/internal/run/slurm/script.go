package slurm

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// restartMark parts the attempts of a task in its log.
const restartMark = "Slurm has restarted this task."

// script returns the batch script. It has no #SBATCH lines, and sbatch looks for
// none after the first command, so no text of the user's can become an option.
func (j Job) script(workingFolder, logFolder string) string {
	var script strings.Builder
	script.WriteString("#!/bin/sh\nset -eu\n")
	if !slurmCanLogTo(logFolder) {
		fmt.Fprintf(&script, "exec >>%s\"${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID.log\" 2>&1\n", quote(filepath.Join(logFolder, j.Name+"-")))
	}
	fmt.Fprintf(&script, "cd %s\ncase $SLURM_ARRAY_TASK_ID in\n", quote(workingFolder))
	for i, task := range j.Tasks {
		fmt.Fprintf(&script, "%d) task=%s ;;\n", i, quote(task))
	}
	fmt.Fprintf(&script, "esac\nset --\nif [ \"${SLURM_RESTART_COUNT:-0}\" -gt 0 ]; then echo %s; set -- %s; fi\n", quote(restartMark), quote(j.OnRestart))
	// With exec, the program itself gets the signal that cancels the task.
	script.WriteString("export GOMAXPROCS=\"${SLURM_CPUS_PER_TASK:-1}\"\nexec")
	for _, word := range j.Command {
		script.WriteString(" " + quote(word))
	}
	script.WriteString(" ${1+\"$1\"} \"$task\"\n")
	return script.String()
}

// quote makes text one word of a POSIX shell. A carriage return gets a quote after
// it, since sbatch refuses a script in which a line feed follows one.
func quote(text string) string {
	return "'" + strings.NewReplacer("'", `'\''`, "\r", "\r''").Replace(text) + "'"
}

// Slurm drops a backslash from the name of a log, and then expands nothing in it.
func slurmCanLogTo(folder string) bool { return !strings.Contains(folder, `\`) }

func (j Job) logPattern(folder string) string {
	if !slurmCanLogTo(folder) {
		return os.DevNull
	}
	return strings.ReplaceAll(filepath.Join(folder, j.Name), "%", "%%") + "-%A_%a.log"
}

// isTemporary reports whether a program is in a temporary folder or a cache, as after
// "go run". There it may soon be deleted, and other machines may not see it.
func isTemporary(program string) bool {
	cache, _ := os.UserCacheDir()
	within := func(folder string) bool {
		return folder != "" && strings.HasPrefix(program, filepath.Clean(folder)+string(filepath.Separator))
	}
	return within(os.TempDir()) || within(cache) || strings.Contains(program, "go-build")
}

// lastingProgram returns the program, or a copy in folder if it is temporary.
func lastingProgram(program, folder string) (string, error) {
	if !isTemporary(program) {
		return program, nil
	}
	content, err := os.ReadFile(program)
	if err != nil {
		return "", err
	}
	hash := sha256.Sum256(content)
	kept := filepath.Join(folder, fmt.Sprintf("%x", hash[:6]), filepath.Base(program))
	if info, err := os.Stat(kept); err == nil && info.Size() == int64(len(content)) {
		return kept, nil
	}
	if err := cmp.Or(os.MkdirAll(filepath.Dir(kept), 0o777), os.WriteFile(kept, content, 0o777)); err != nil {
		return "", fmt.Errorf("cannot copy the program for the cluster: %w", err)
	}
	return kept, nil
}
