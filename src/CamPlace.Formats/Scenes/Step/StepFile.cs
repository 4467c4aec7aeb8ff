using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CamPlace.Core;
using CamPlace.Formats.Files;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Step;

/// <summary>
/// The entities of an ISO 10303-21 file, the text form of STEP and IFC. Attributes are parsed only when asked for.
/// </summary>
internal sealed partial class StepFile
{
    private readonly string text;
    private readonly OrderedDictionary<int, StepEntity> entities = [];

    public StepFile(string path, byte[] bytes)
    {
        Path = path;
        text = WholeText(path, bytes);
        var types = new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();
        int line = 1;
        int counted = 0;
        int end;
        for (int start = 0; (end = StatementEnd(ref start)) >= 0; start = end + 1)
        {
            line += text.AsSpan(counted..start).Count('\n');
            counted = start;
            ReadOnlyMemory<char> whole = WithoutComments(text.AsMemory(start..end)).TrimEnd();
            ReadOnlySpan<char> statement = whole.Span;
            int equals = statement.IndexOf('=');
            int open = statement.IndexOf('(');
            if (statement is not ['#', ..])
                continue;
            bool wellFormed = equals > 0 && open > equals && statement[^1] == ')';
            if (!wellFormed || !int.TryParse(statement[1..equals], CultureInfo.InvariantCulture, out int id))
                throw Error(line, $"this is no entity of the form #1=TYPE(...);. {Remedies.Correct}");

            ReadOnlySpan<char> name = statement[(equals + 1)..open].Trim();
            types.Add(name);
            types.TryGetValue(name, out string? type);
            if (!entities.TryAdd(id, new(this, id, type!.ToUpperInvariant(), line, whole[open..])))
                throw Error(line, $"#{id} is defined twice. {Remedies.Export}");
        }
    }

    public string Path { get; }

    public IEnumerable<StepEntity> Entities => entities.Values;

    public static string WholeText(string path, byte[] bytes)
    {
        string text = Encoding.UTF8.GetString(InputFile.ToUtf8(bytes).Span);
        if (!Beginning().IsMatch(text))
        {
            throw new InputException(
                $"{path}:1: the file does not begin with ISO-10303-21. If it is zipped or XML, export it as plain text."
            );
        }
        return text.LastIndexOf("END-ISO-10303-21", StringComparison.Ordinal) >= 0
            ? text
            : throw new InputException($"{path}: the file ends before END-ISO-10303-21. {Remedies.CutShort}");
    }

    /// <summary>The text of a quoted string, with its escapes for letters beyond ASCII undone.</summary>
    public static string Unquote(string quoted) => quoted is ['\'', .. var inner, '\''] ? Escape().Replace(inner, Unescape) : "";

    public StepEntity? Find(int id) => entities.GetValueOrDefault(id);

    public IEnumerable<StepEntity> OfType(string type) => Entities.Where(entity => entity.Type == type);

    public InputException Error(int line, string problem) => new($"{Path}:{line}: {problem}");

    private static ReadOnlyMemory<char> WithoutComments(ReadOnlyMemory<char> statement) =>
        statement.Span.Contains("/*", StringComparison.Ordinal)
            ? StringOrComment().Replace(statement.ToString(), match => match.Value[0] == '/' ? " " : match.Value).AsMemory()
            : statement;

    /// <summary>Moves past blanks and comments, and finds the next semicolon outside a string.</summary>
    private int StatementEnd(ref int start)
    {
        for (int at = start; at < text.Length; at++)
        {
            bool blankSoFar = at == start;
            int skipped = blankSoFar ? 0 : text.AsSpan(at).IndexOfAny(';', '\'', '/');
            if (skipped < 0)
                break;
            at += skipped;
            if (text[at] == ';')
                return at;
            if (text[at] == '\'')
                at = ClosingQuote(at);
            else if (text[at] == '/' && text.AsSpan(at).StartsWith("/*"))
                at = text.IndexOf("*/", at + 2, StringComparison.Ordinal) is >= 0 and var close ? close + 1 : text.Length;
            else if (!char.IsWhiteSpace(text[at]))
                continue;
            start = blankSoFar ? at + 1 : start;
        }
        return -1;
    }

    private int ClosingQuote(int opening) =>
        text.IndexOf('\'', opening + 1) is >= 0 and var closing
            ? closing
            : throw Error(text.AsSpan(0, opening).Count('\n') + 1, $"a string is never closed. {Remedies.Export}");

    private static string Unescape(Match escape) =>
        escape.Groups["wide"].Success ? Encoding.BigEndianUnicode.GetString(Convert.FromHexString(escape.Groups["wide"].Value))
        : escape.Groups["byte"].Success ? Encoding.Latin1.GetString(Convert.FromHexString(escape.Groups["byte"].Value))
        : escape.Groups["high"].Success ? $"{(char)(escape.Groups["high"].Value[0] + 128)}"
        : escape.Value[..1];

    [GeneratedRegex(@"^(?>\s|/\*.*?\*/)*ISO-10303-21", RegexOptions.Singleline)]
    private static partial Regex Beginning();

    [GeneratedRegex(@"'[^']*'|/\*.*?\*/", RegexOptions.Singleline)]
    private static partial Regex StringOrComment();

    [GeneratedRegex(@"''|\\\\|\\X2\\(?<wide>([0-9A-F]{4})+)\\X0\\|\\X\\(?<byte>[0-9A-F]{2})|\\S\\(?<high>.)")]
    private static partial Regex Escape();
}
