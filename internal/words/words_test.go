package words

import "testing"

func TestWords(t *testing.T) {
	for _, c := range [][2]string{
		{And([]string{}), ""},
		{And([]string{"A"}), "A"},
		{Or([]string{"A", "B"}), "A or B"},
		{And([]string{"A", "B", "C"}), "A, B and C"},
		{FirstFew([]string{"A", "B", "C"}, 2), "A, B and C"},
		{FirstFew([]string{"A", "B", "C", "D"}, 2), "A, B and 2 more"},
		{Join([]string{"A", "", "C"}, "; "), "A; C"},
		{Count(1, "leg"), "1 leg"},
		{Count(1200, "leg"), "1,200 legs"},
		{Thousands(-123456), "-123,456"},
		{Gap(0.0312), "3.2%"},
		{Gap(0.03), "3%"},
		{Gap(0.000001), "0.01%"},
		{Gap(0.123), "13%"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
