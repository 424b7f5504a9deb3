namespace Hybrid.Formats;

/// <summary>
/// Joins a Latin letter and its accent, as macOS stores them apart. string.Normalize needs ICU, which the command runs without.
/// </summary>
internal static class Accents
{
    /// <summary>The one character for a lower-case letter followed by a combining mark, or null.</summary>
    public static char? Join(char letter, char mark) =>
        Pairs(mark) is var pairs && char.IsAsciiLetterLower(letter) && pairs.IndexOf(letter) is >= 0 and var at ? pairs[at + 1] : null;

    private static string Pairs(char mark) => mark switch
    {
        '\u0300' => "aàeèiìnǹoòuù",
        '\u0301' => "aácćeégǵiílĺnńoórŕsśuúyýzź",
        '\u0302' => "aâcĉeêgĝhĥiîjĵoôsŝuûwŵyŷ",
        '\u0303' => "aãiĩnñoõuũ",
        '\u0304' => "aāeēiīoōuū",
        '\u0306' => "aăeĕgğiĭoŏuŭ",
        '\u0307' => "cċeėgġzż",
        '\u0308' => "aäeëiïoöuüyÿ",
        '\u030A' => "aåuů",
        '\u030B' => "oőuű",
        '\u030C' => "aǎcčdďeěgǧhȟiǐjǰkǩlľnňoǒrřsštťuǔzž",
        '\u031B' => "oơuư",
        '\u0326' => "sștț",
        '\u0327' => "cçgģkķlļnņrŗsştţ",
        '\u0328' => "aąeęiįoǫuų",
        _ => "",
    };
}
