using System.Text.RegularExpressions;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>What a layer's name says that it holds.</summary>
internal enum LayerContent
{
    Unknown,
    Walls,
    WallHatching,
    Columns,
    Glazing,

    /// <summary>Doors, furniture, annotation and all else that is known to be no wall.</summary>
    Other,
}

/// <summary>Reads layer names in the common languages, and by the AIA, ISO 13567 and Uniclass codes.</summary>
internal static partial class LayerNames
{
    public static LayerContent ContentOf(string layer)
    {
        // A bound external reference puts its file's name in front.
        string name = Unescaped(layer[(layer.LastIndexOfAny(['|', '$']) + 1)..]);
        string words = WordBreak().Replace(name, " ").ToLowerInvariant();
        if (Annotation().IsMatch(words))
            return LayerContent.Other;
        if (Glazing().IsMatch(words))
            return LayerContent.Glazing;
        if (Fittings().IsMatch(words))
            return LayerContent.Other;
        if (Walls().IsMatch(words) || WallCodes().IsMatch(name))
            return Hatching().IsMatch(words) ? LayerContent.WallHatching : LayerContent.Walls;
        return Columns().IsMatch(words) ? LayerContent.Columns : LayerContent.Unknown;
    }

    /// <summary>Files older than AutoCAD 2007 write a letter outside their code page as \U+0416.</summary>
    public static string Unescaped(string name) =>
        Escape().Replace(name, match => ((char)Convert.ToInt32(match.Groups[1].Value, 16)).ToString());

    [GeneratedRegex(@"\\U\+([0-9A-Fa-f]{4})")]
    private static partial Regex Escape();

    [GeneratedRegex(@"\P{L}+|(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex WordBreak();

    [GeneratedRegex(
        @"\b(dims?|dimension\w*|anno\w*|te?xt\w*|notes?|labels?|iden|tags?|symb\w*|grids?|axis|axes?|achse\w*|ejes?"
            + @"|eixos?|cotas?|cotation\w*|quote|bema(ss|ß)\w*|beschrift\w*|legend\w*|title\w*|ttlb|border|sheet"
            + @"|cartouche|defpoints|viewports?|demo|demol\w*|abbruch|above|ovhd|overhead|below|hidden|elev|elevations?"
            + @"|details?|размер\w*|текст\w*|оси)\b|标注|文字|轴|寸法"
    )]
    private static partial Regex Annotation();

    [GeneratedRegex(
        @"\b(glaz\w*|glas\w*|windows?|win|wndw|curtain ?walls?|curt|cwmg|c[rh][iy]stal\w*|fen[eê]tres?|vitr\w*"
            + @"|verre|ventanas?|vidrios?|janelas?|vidros?|finestr\w*|vetr[oia]\w*|ramen|raam|kozijn\w*|okn[oa]"
            + @"|f[oö]nster|vindu\w*|ikkuna\w*|pencere\w*|окн[оа]|витраж\w*)\b|fenster|verglas|窗|窓|玻璃|幕墙|창"
    )]
    private static partial Regex Glazing();

    [GeneratedRegex(
        @"\b(doors?|t(ü|ue|u)r(en)?|portes?|puertas?|port[ae]s?|deur\w*|drzwi|d[oö]rr\w*|двер\w*|furn\w*|m(ö|oe|o)bel\w*"
            + @"|mobili\w*|meubl\w*|muebles?|arred\w*|мебел\w*|equip\w*|eqpm|fixt\w*|appliances?|cabinets?|casework"
            + @"|sanit\w*|plumb\w*|elec\w*|lights?|lighting|elight\w*|lite|sockets?|stairs?|strs|treppe\w*|escal\w*|scale"
            + @"|roof\w*|dach|ceil\w*|clng|flooring|tiles?|trees?|plants?|foot\w*|stem|fndn|foundations?)\b|门|家具|楼梯"
    )]
    private static partial Regex Fittings();

    [GeneratedRegex(
        @"walls?\b|\b(wall(?!paper)\w*|partitions?|masonry|brick\w*|murs?|muros?|mur[ia]|muratur\w*|cloisons?"
            + @"|ma[cç]onnerie|voiles?|pared(es?)?|tabiq\w*|alvenarias?|paret[ei]|tramezz\w*|muur|muren|[sś]cian\w*"
            + @"|st[eě]n[ay]|zd[ii]\w*|zid\w*|fal(ak)?|duvar\w*|sein[aä]t?|pere[tț]i|dinding|tường|стен\w*|стін\w*"
            + @"|перегород\w*|τοίχ\w*|τοιχ\w*|vorsatzschal\w*|d(ä|ae)mmung)\b|w(a|ä|ae)nd(en?)?\b|mauer|v[aä]gg|vegg|væg"
            + @"|墙|牆|壁|벽|جدار|קיר"
    )]
    private static partial Regex Walls();

    [GeneratedRegex(@"\b(patt|hatch\w*|schraff\w*|hachur\w*|штрих\w*)\b")]
    private static partial Regex Hatching();

    [GeneratedRegex(@"^(A[-_ ]{0,2}2[12]\d?|A[-_ ]G25\d?|.*EF_25_10)(\D|$)", RegexOptions.IgnoreCase)]
    private static partial Regex WallCodes();

    [GeneratedRegex(
        @"\b(columns?|cols?|pillars?|st(ü|ue)tzen?|s(ä|ae)ulen?|pfeiler|schornstein\w*|chimneys?|poteaux?"
            + @"|colonn[ea]s?|columnas?|colunas?|pilar(es)?|pilastr\w*|kolom\w*|s[lł]upy?|kolon\w*|колонн\w*)\b|柱|기둥"
    )]
    private static partial Regex Columns();
}
