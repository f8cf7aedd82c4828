package ned

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel"
)

// ErrFingerprint is matched by the error for a run whose fingerprint is not the expected one.
var ErrFingerprint = errors.New("fingerprint mismatch")

// CheckFingerprint holds the fingerprint of the finished run against the option fingerprint, if that is set.
func (r Run) CheckFingerprint(actual kernel.Fingerprint) error {
	if r.run == nil {
		return errNoRun
	}
	s, err := r.run.Settings()
	if err != nil || len(s.Fingerprints) == 0 || slices.Contains(s.Fingerprints, actual.String()) {
		return err
	}
	return fmt.Errorf("%w: the run gave %s, but %s expects %s; if the model was meant to change, write the new value there",
		ErrFingerprint, actual, r.run.Option("fingerprint").Pos, strings.Join(s.Fingerprints, " or "))
}
