package app

import (
	"errors"
	"io/fs"
	"os"
	"slices"

	"liftplan/model"
	"liftplan/xlsx"
)

// source is a workbook that has been opened and read.
type source struct {
	*xlsx.Input
	workbook *xlsx.Workbook
	history  model.History
	// lostVersion and outlookInputs are the workbook's LostVersion and OutlookInputs.
	lostVersion   int
	outlookInputs string
}

func open(path string) (*source, error) {
	if err := mustBeFile(path); err != nil {
		return nil, err
	}
	workbook, err := xlsx.Open(path)
	if err != nil {
		return nil, err
	}
	src := &source{
		Input: workbook.Read(), workbook: workbook, history: workbook.History(),
		lostVersion: workbook.LostVersion(), outlookInputs: workbook.OutlookInputs(),
	}
	if src.Day != nil {
		src.Problems = slices.Concat(src.Problems, src.locate(leaveEarlierDate(src.Day, src.history)))
	}
	return src, nil
}

func mustBeFile(path string) error {
	switch info, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
		return errors.New("there is no such file. Check the name, or make a workbook with liftplan new")
	case err == nil && info.IsDir():
		return errors.New("this is a folder. Name a workbook in it")
	default:
		return err
	}
}

// locate gives a sheet and cell to the problems that have only a subject.
func (s *source) locate(problems model.Problems) model.Problems {
	located := slices.Clone(problems)
	for i, problem := range located {
		if problem.Sheet == "" && problem.About != (model.Subject{}) {
			located[i] = s.Locate(model.Problems{problem})[0]
		}
	}
	return located
}

// aboutSetting is a problem at a setting's cell.
func aboutSetting(severity model.Severity, heading, message string) model.Problem {
	return model.Problem{Severity: severity, About: model.Subject{Heading: heading}, Message: message}
}

func notice(message string) model.Problem {
	return model.Problem{Severity: model.Notice, Message: message}
}

// Load reads a workbook's day for a command that does not write to it. The outcome has no Day after errors.
func Load(path string) (outcome Outcome) {
	outcome.File = path
	defer outcome.survivePanic()
	src, err := open(path)
	if err != nil {
		outcome.fail(err)
		return outcome
	}
	outcome.Day, outcome.Problems = src.Day, src.Problems
	return outcome
}
