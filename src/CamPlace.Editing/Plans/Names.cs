using CamPlace.Core;

namespace CamPlace.Editing.Plans;

internal static class Names
{
    private const int MaxLength = 100;

    /// <summary>The name as a config would give it back.</summary>
    /// <exception cref="InputException">It is empty, too long, or more than one line.</exception>
    public static string Check(string? name, string thing) =>
        name?.Trim() is { Length: > 0 and <= MaxLength } trimmed && !trimmed.Any(char.IsControl)
            ? trimmed
            : throw new InputException($"a {thing} needs a name of 1 to {MaxLength} characters, on one line. Type another.");

    /// <summary>The prefix with the lowest number that gives a name which is not taken.</summary>
    public static string Free(string prefix, IEnumerable<string?> taken) =>
        Enumerable.Range(1, int.MaxValue).Select(number => $"{prefix}{number}").Except(taken).First()!;
}
