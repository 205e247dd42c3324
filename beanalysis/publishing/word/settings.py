"""settings.xml: Word is to open the file as one of its own, and to fill in its fields."""

from docx.document import Document
from docx.oxml.ns import qn
from lxml.etree import QName

from beanalysis.publishing.word.parts import Element, element

# Word refuses a file whose settings are out of this order (ECMA-376, CT_Settings). Later additions come last.
_ORDER = """
    writeProtection view zoom removePersonalInformation removeDateAndTime doNotDisplayPageBoundaries
    displayBackgroundShape printPostScriptOverText printFractionalCharacterWidth printFormsData embedTrueTypeFonts
    embedSystemFonts saveSubsetFonts saveFormsData mirrorMargins alignBordersAndEdges bordersDoNotSurroundHeader
    bordersDoNotSurroundFooter gutterAtTop hideSpellingErrors hideGrammaticalErrors activeWritingStyle proofState
    formsDesign attachedTemplate linkStyles stylePaneFormatFilter stylePaneSortMethod documentType mailMerge
    revisionView trackRevisions doNotTrackMoves doNotTrackFormatting documentProtection autoFormatOverride
    styleLockTheme styleLockQFSet defaultTabStop autoHyphenation consecutiveHyphenLimit hyphenationZone
    doNotHyphenateCaps showEnvelope summaryLength clickAndTypeStyle defaultTableStyle evenAndOddHeaders
    bookFoldRevPrinting bookFoldPrinting bookFoldPrintingSheets drawingGridHorizontalSpacing drawingGridVerticalSpacing
    displayHorizontalDrawingGridEvery displayVerticalDrawingGridEvery doNotUseMarginsForDrawingGridOrigin
    drawingGridHorizontalOrigin drawingGridVerticalOrigin doNotShadeFormData noPunctuationKerning
    characterSpacingControl printTwoOnOne strictFirstAndLastChars noLineBreaksAfter noLineBreaksBefore
    savePreviewPicture doNotValidateAgainstSchema saveInvalidXml ignoreMixedContent alwaysShowPlaceholderText
    doNotDemarcateInvalidXml saveXmlDataOnly useXSLTWhenSaving saveThroughXslt showXMLTags alwaysMergeEmptyNamespace
    updateFields hdrShapeDefaults footnotePr endnotePr compat docVars rsids mathPr attachedSchema themeFontLang
    clrSchemeMapping doNotIncludeSubdocsInStats doNotAutoCompressPictures forceUpgrade captions readModeInkLockDown
    smartTagType schemaLibrary shapeDefaults doNotEmbedSmartTags decimalSymbol listSeparator
"""
_PLACES = {name: place for place, name in enumerate(_ORDER.split())}
# What Word 2013 and every later one write into a new document. It takes the place of a template's older options.
_CURRENT = {
    "compatibilityMode": 15,
    "overrideTableStyleFontSizeAndJustification": 1,
    "enableOpenTypeFeatures": 1,
    "doNotFlipMirrorIndents": 1,
    "differentiateMultirowTableHeaders": 1,
}
_OPTION = '<w:compatSetting w:name="{}" w:uri="http://schemas.microsoft.com/office/word" w:val="{}"/>'


def settle(document: Document, embedded_fonts: bool) -> None:
    settings = document.settings.element
    options = "".join(_OPTION.format(name, value) for name, value in _CURRENT.items())
    _put(settings, element(f"<w:compat>{options}</w:compat>"))
    _put(settings, element('<w:updateFields w:val="true"/>'))
    if embedded_fonts:  # whole, and still there after Word has saved the file
        _put(settings, element("<w:embedTrueTypeFonts/>"))
        for subsetting in settings.findall(qn("w:saveSubsetFonts")):
            settings.remove(subsetting)
    settings[:] = sorted(settings.iterchildren("*"), key=lambda each: _PLACES.get(QName(each).localname, len(_PLACES)))


def _put(settings: Element, setting: Element) -> None:
    for earlier in settings.findall(setting.tag):
        settings.remove(earlier)
    settings.append(setting)
