package project

import (
	"fmt"
	"go/ast"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
)

// cppMethods maps the methods of OMNeT++'s modules to those that the simulation calls.
var cppMethods = map[string]string{
	"initialize": "Initialize", "initializeStage": "InitializeStage", "numInitStages": "Stages", "stages": "Stages",
	"handleMessage": "HandleMessage", "handleParameterChange": "ParamChanged", "paramChanged": "ParamChanged", "finish": "Finish",
}

// UncalledMethods warns of methods such as initialize, which need a capital letter to be called.
// Reflection cannot see them, so it reads the package in a folder and those of its module that it imports.
func UncalledMethods(folder string) (warnings []string) {
	file, root := moduleOf(folder)
	if file == nil {
		return nil
	}
	for folders, i := []string{folder}, 0; i < len(folders); i++ {
		warnings = append(warnings, uncalledIn(folders[i])...)
		for _, source := range goFiles(folders[i]) {
			for _, spec := range source.Imports {
				below, own := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`)+"/", file.Module.Mod.Path+"/")
				imported := filepath.Join(root, below)
				if own && !slices.Contains(folders, imported) {
					folders = append(folders, imported)
				}
			}
		}
	}
	return warnings
}

func uncalledIn(folder string) (warnings []string) {
	type method struct{ file, receiver, name string }
	var suspects []method
	used := map[string]bool{}
	for name, source := range goFiles(folder) {
		for node := range ast.Preorder(source) {
			switch node := node.(type) {
			case *ast.SelectorExpr:
				used[node.Sel.Name] = true
			case *ast.FuncDecl:
				if node.Recv.NumFields() == 1 && cppMethods[node.Name.Name] != "" {
					receiver := strings.TrimPrefix(types.ExprString(node.Recv.List[0].Type), "*")
					suspects = append(suspects, method{filepath.Join(folder, name), receiver, node.Name.Name})
				}
			}
		}
	}
	for _, m := range suspects {
		if !used[m.name] {
			warnings = append(warnings, fmt.Sprintf("%s: nothing calls the method %s of %s; did you mean %s?",
				relative(".", m.file), m.name, m.receiver, cppMethods[m.name]))
		}
	}
	return warnings
}
