package module

import "os"

// ReadFile returns the contents of a data file. A relative name starts from the model's folder.
// Unlike os.ReadFile, it counts the file among the run's inputs, so results are known to be
// out of date once the file has changed.
func (c *Component) ReadFile(name string) ([]byte, error) {
	if c.sim.settings.ReadFile == nil {
		return os.ReadFile(name)
	}
	return c.sim.settings.ReadFile(name)
}
