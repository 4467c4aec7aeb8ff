using System.Text.RegularExpressions;

namespace CamPlace.Cli.Running;

/// <summary>Quotes an argument so that the user's shell passes it on unchanged.</summary>
internal static partial class ShellWord
{
    public static string Quote(string word) => OperatingSystem.IsWindows() ? ForWindows(word) : ForPosix(word);

    public static string ForPosix(string word) =>
        IsPlain(word, "-_./=,:+@") ? word : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    /// <summary>
    /// Double quotes, the only kind that both cmd and PowerShell know. A backslash is plain there, except before a quote.
    /// </summary>
    public static string ForWindows(string word) =>
        IsPlain(word, @"-_./=:+\")
            ? word
            : $"\"{BackslashesBeforeQuote().Replace(word, "$0$0").Replace("\"", "\\\"", StringComparison.Ordinal)}\"";

    private static bool IsPlain(string word, string marks) =>
        word != "" && word.All(c => char.IsLetterOrDigit(c) || marks.Contains(c));

    [GeneratedRegex("""\\+(?="|\z)""")]
    private static partial Regex BackslashesBeforeQuote();
}
