/** How a keyword is coloured. The names are those of Doxygen's listing classes. */
export type KeywordClass = "keyword" | "keywordtype" | "keywordflow";

export interface Keyword {
  /** The word in mixed case. */
  readonly spelling: string;
  readonly class: KeywordClass;
  /**
   * "reserved" words can name only a field. "builtin" words are procedures, macros and statements
   * that a namespace may reuse. "contextual" words are keywords only in certain statements.
   */
  readonly standing: "reserved" | "builtin" | "contextual";
}

const TYPES = `Any Boolean Byte Double Integer Long LongInt Short Single String UByte UInteger ULong ULongInt UShort
  WString ZString`;

const TYPE_WORDS = "Pointer Ptr Unsigned";

const FLOW = `Case Continue Do Else ElseIf EndIf Exit For Goto If Loop Next Return Select Step Then To Until Wend While`;

const RESERVED = `Abs Abstract Alias And AndAlso As Asm Base ByRef ByVal Call Cast CBool CByte CDbl Cdecl CInt Class CLng
  CLngInt Common Const Constructor CPtr CShort CSign CSng CUByte CUInt CULng CULngInt CUnsg CUShort Cva_Arg Cva_Copy
  Cva_End Cva_Start Declare Delete Destructor Dim End Enum Eqv Export Extends Extern Fix Frac Function IIf Imp Implements
  Import Int Is Let Lib Mod Namespace New Not Operator Or OrElse Overload Pascal Private ProcPtr Property Protected
  Public Rem Scope Sgn Shared Shl Shr Static StdCall Sub Type TypeOf Union Using Va_First Var Virtual With Xor
  __FastCall __ThisCall`;

const STATEMENTS = `Access Append Binary Circle Close Color Data DefByte DefDbl Defined DefInt DefLng DefLongInt DefShort
  DefSng DefStr DefUByte DefUInt DefULng DefULongInt DefUShort Draw Dynamic Encoding Erase Err Error Explicit Field Get
  Include Input Line Local Lock LPrint LSet Name On Open Option Output Paint Palette Point Poke Preserve PReset Print
  PSet Put Random Read ReDim Restore RSet Screen Seek Spc Swap Tab ThreadCall Unlock View Width Window Write`;

const LIBRARY = `Acos Allocate Asc Asin Assert AssertWarn Atan2 Atn Beep Bin Bit BitReset BitSet BLoad BSave CAllocate Chain
  ChDir Chr Clear Cls Command CondBroadcast CondCreate CondDestroy CondSignal CondWait Cos CsrLin CurDir CVD CVI CVL
  CVLongInt CVS CVShort Date Deallocate Dir DylibFree DylibLoad DylibSymbol Environ EOF Erfn Erl Ermn Exec ExePath Exp
  False FB_MemCopy FB_MemCopyClear FB_MemMove Flip Fre FreeFile GetJoystick GetKey GetMouse Hex HiByte HiWord
  ImageConvertRow ImageCreate ImageDestroy ImageInfo Inkey Inp InStr InStrRev Kill LBound LCase Left Len LoByte LOC Locate
  LOF Log LoWord LPos LTrim Mid MKD MkDir MKI MKL MKLongInt MKS MKShort MultiKey MutexCreate MutexDestroy MutexLock
  MutexUnlock Oct OffsetOf Out PCopy Peek PMap PointCoord Pos Randomize Reallocate Reset RGB RGBA Right RmDir Rnd RTrim
  Run SAdd ScreenControl ScreenCopy ScreenEvent ScreenGLProc ScreenInfo ScreenList ScreenLock ScreenPtr ScreenRes
  ScreenSet ScreenSync ScreenUnlock SetDate SetEnviron SetMouse SetTime Shell Sin SizeOf Sleep Space Sqr Stop Str StrPtr
  System Tan This ThreadCreate ThreadWait Time Timer Trim True UBound UCase Va_Arg Va_Next Val ValInt ValLng ValUInt
  ValULng VarPtr Wait WBin WChr WHex WindowTitle WInput WOct WSpace WStr`;

/** Procedures of the headers that come with fbc, such as `vbcompat.bi`. */
const HEADER_LIBRARY = `ArrayLen ArraySize DateAdd DateDiff DatePart DateSerial DateValue Day FileAttr FileCopy FileDateTime
  FileExists FileFlush FileLen FileSetEof Format Hour IsDate IsRedirected Minute Month MonthName Now Second Stick Strig
  ThreadDetach ThreadSelf TimeSerial TimeValue Weekday WeekdayName Year`;

const CONTEXTUAL = `Add Alpha Com Cons Custom Escape Event Lpt Naked NoGosub NoKeyword Once Override Pipe Scrn Trans`;

/** The keywords that came after QuickBASIC. In the qb dialect they start with `__`, and the plain names are free. */
const NEWER = `Abstract Acos Allocate Asin Asm Atan2 Base Bin Boolean Byte CAllocate Cast CBool CByte Class CLngInt
  CondBroadcast CondCreate CondDestroy CondSignal CondWait Constructor Continue CPtr CShort CSign CUByte CUInt CULng
  CULngInt CUnsg CurDir CUShort Cva_Arg Cva_Copy Cva_End Cva_Start CVLongInt CVShort Deallocate DefByte DefLongInt
  DefShort DefUByte DefUInt DefULng DefULongInt DefUShort Delete Destructor Dir DylibFree DylibLoad DylibSymbol Encoding
  Erfn Ermn Exec ExePath Explicit Export Extends Extern False Flip Frac GetJoystick GetKey GetMouse IIf ImageConvertRow
  ImageCreate ImageDestroy ImageInfo Implements Import InStrRev LongInt MKLongInt MKShort MultiKey MutexCreate
  MutexDestroy MutexLock MutexUnlock Namespace New Operator Overload PointCoord Pointer Private ProcPtr Property Protected
  Ptr Public Reallocate Scope ScreenControl ScreenCopy ScreenEvent ScreenGLProc ScreenInfo ScreenList ScreenLock ScreenPtr
  ScreenRes ScreenSet ScreenSync ScreenUnlock SetMouse Shl Short Shr SizeOf ThreadCall ThreadCreate ThreadWait Trim True
  TypeOf UByte UInteger ULong ULongInt Union Unsigned UShort Using Va_First Var Virtual WBin WChr WHex WindowTitle WInput
  With WOct WSpace WStr WString ZString`;

/** The macros that fbc itself defines. Those that start with `__FB_` are matched by `isIntrinsicDefine`. */
const INTRINSIC_DEFINE = /^__(?:fb_\w+|date|date_iso|file|file_nq|function|function_nq|line|path|time)__$/;

const split = (list: string): string[] => list.split(/\s+/);

const keywords = new Map<string, Keyword>();

function group(list: string, kind: KeywordClass, standing: Keyword["standing"]): void {
  split(list).forEach((spelling) => keywords.set(spelling.toLowerCase(), { spelling, class: kind, standing }));
}

group(`${TYPES} ${TYPE_WORDS}`, "keywordtype", "reserved");
group("Cva_List Object", "keywordtype", "builtin");
group(FLOW, "keywordflow", "reserved");
group("Gosub Resume", "keywordflow", "builtin");
group(RESERVED, "keyword", "reserved");
group(`${STATEMENTS} ${LIBRARY}`, "keyword", "builtin");
group(`${HEADER_LIBRARY} ${CONTEXTUAL}`, "keyword", "contextual");

/** Every keyword of the language, by its lower-case form. */
export const KEYWORDS: ReadonlyMap<string, Keyword> = keywords;

/** The mixed-case name of each built-in data type, by its lower-case form. */
export const BUILTIN_TYPES: ReadonlyMap<string, string> = new Map(
  split(TYPES).map((name) => [name.toLowerCase(), name]),
);

/** The words that may follow `#` at the start of a line, in lower case. */
export const DIRECTIVES: ReadonlySet<string> = new Set(
  split(`assert cmdline define dump else elseif elseifdef elseifndef endif endmacro error if ifdef ifndef inclib include
    lang libpath line lookup macro odump pragma print undef`),
);

export function isIntrinsicDefine(key: string): boolean {
  return INTRINSIC_DEFINE.test(key);
}

const newer: ReadonlySet<string> = new Set(split(NEWER.toLowerCase()));

export function isNewerThanQb(key: string): boolean {
  return newer.has(key);
}

export function isReserved(key: string): boolean {
  return KEYWORDS.get(key)?.standing === "reserved";
}

/** The mixed-case form of a keyword; any other text is returned as it is. */
export function spell(key: string): string {
  return KEYWORDS.get(key)?.spelling ?? key;
}
