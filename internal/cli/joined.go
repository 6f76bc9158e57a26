package cli

// A joined is the value of a repeatable flag: all that it was given, between commas.
type joined string

func (j *joined) Set(value string) error {
	if *j != "" {
		*j += ","
	}
	*j += joined(value)
	return nil
}

func (j *joined) String() string { return string(*j) }

func (*joined) Type() string { return "string" }
