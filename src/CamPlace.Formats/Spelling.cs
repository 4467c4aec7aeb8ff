using System.ComponentModel;

namespace CamPlace.Formats;

/// <summary>Finds what a mistyped name was meant to be.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Spelling
{
    private const int LongestCompared = 64;

    /// <summary>The remedy for an unknown name: the nearest valid one, or all of them if none is near.</summary>
    public static string Remedy(string typed, IReadOnlyList<string> valid) =>
        Nearest(typed, valid) is { } nearest ? $"Did you mean '{nearest}'?" : $"Use one of {string.Join(", ", valid)}.";

    /// <summary>The valid name that is a few edits away, or else shares its start or last word; null if none does.</summary>
    public static string? Nearest(string typed, IReadOnlyList<string> valid)
    {
        string name = typed[..Math.Min(typed.Length, LongestCompared)].ToLowerInvariant();
        string? nearest = valid.MinBy(candidate => Distance(name, candidate.ToLowerInvariant()));
        if (nearest is not null && Distance(name, nearest.ToLowerInvariant()) <= Math.Max(1, name.Length / 3))
            return nearest;
        return name.Length > 2 ? valid.FirstOrDefault(SharesStart) ?? valid.FirstOrDefault(SharesLastWord) : null;

        bool SharesStart(string candidate) =>
            candidate.StartsWith(name, StringComparison.Ordinal)
            || (candidate.Length > 2 && name.StartsWith(candidate, StringComparison.Ordinal));

        bool SharesLastWord(string candidate) => candidate.Split('_', '-')[^1] == name || name.Split('_', '-')[^1] == candidate;
    }

    /// <summary>
    /// The fewest insertions, deletions, replacements and swaps of neighbours that turn one text into the other.
    /// </summary>
    private static int Distance(string a, string b)
    {
        int[][] edits = [.. Enumerable.Range(0, a.Length + 1).Select(i => Enumerable.Range(i, b.Length + 1).ToArray())];
        for (int i = 1; i <= a.Length; i++)
        {
            for (int j = 1; j <= b.Length; j++)
            {
                edits[i][j] = Math.Min(
                    Math.Min(edits[i - 1][j], edits[i][j - 1]) + 1,
                    edits[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i][j] = Math.Min(edits[i][j], edits[i - 2][j - 2] + 1);
            }
        }
        return edits[a.Length][b.Length];
    }
}
