package layout

// Style is how a cell looks. Every style can be told from the others in grey print.
type Style struct {
	Size   Points
	Bold   bool
	Align  Align
	Border Border
	// Ink is black, and Fill none, unless they are set.
	Ink, Fill Color
	// Upright turns the text to read from the bottom up.
	Upright bool
	// Tight text is known to fit its cell on one line, with no padding.
	Tight bool
}

// Align places text across its cell.
type Align string

// The alignments.
const (
	Left   Align = ""
	Center Align = "center"
	Right  Align = "right"
)

// Border is the lines around a cell.
type Border int

// The borders.
const (
	NoBorder  Border = iota
	Ruled            // a light box
	RuledOpen        // a light box with a black line on top, where a group begins
	Boxed            // a black box
	HeavyBox
	Tick // a light line on the left
)

// Color is six hexadecimal digits: red, green and blue.
type Color string

// The colours of lines and text.
const (
	Black     Color = "000000"
	RuleColor Color = "BFBFBF"
	AlarmRed  Color = "C00000"
)

// Bolded returns the style in bold.
func (s Style) Bolded() Style { s.Bold = true; return s }

// Aligned returns the style with another alignment.
func (s Style) Aligned(a Align) Style { s.Align = a; return s }

// Filled returns the style with another fill.
func (s Style) Filled(c Color) Style { s.Fill = c; return s }

// Bordered returns the style with another border.
func (s Style) Bordered(b Border) Style { s.Border = b; return s }

// Sized returns the style in another size of type.
func (s Style) Sized(size Points) Style { s.Size = size; return s }
