package graft

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"liftplan/xlsx/internal/opc"
)

// brokenSignatureName is a hidden name that holds a hash of the signatures which an earlier save broke.
// They stay in the file, so without it every later save would seem to break them again.
const brokenSignatureName = "liftplan_broken_signature"

// IsSigned reports whether the workbook has a digital signature that saving it would break.
func (b *Book) IsSigned() bool {
	hash := b.signatureHash()
	return hash != "" && !slices.ContainsFunc(b.names(nil), func(e *etree.Element) bool {
		return nameOf(e) == brokenSignatureName && strings.Contains(e.Text(), hash)
	})
}

func (b *Book) noteBrokenSignature() {
	if !b.IsSigned() {
		return
	}
	names := section(b.root, "definedNames")
	opc.RemoveChildren(names, func(e *etree.Element) bool { return nameOf(e) == brokenSignatureName })
	opc.AddChild(names, "definedName", "name", brokenSignatureName, "hidden", "1").SetText(`"` + b.signatureHash() + `"`)
}

// signatureHash is empty if the workbook has no signature. A macro project's signature is not counted, since saving does not break it.
func (b *Book) signatureHash() string {
	var all []byte
	origins, _ := b.pkg.Links(opc.Root) // It cannot fail, since Open has read the same links.
	for _, origin := range origins {
		if !strings.HasSuffix(origin.Type, "digital-signature/origin") {
			continue
		}
		signatures, _ := b.pkg.Links(origin.Target) // what cannot be read is no signature
		for _, signature := range signatures {
			data, _ := b.pkg.Bytes(signature.Target)
			all = append(all, data...)
		}
	}
	if len(all) == 0 {
		return ""
	}
	sum := sha256.Sum256(all)
	return fmt.Sprintf("%x", sum[:8])
}
