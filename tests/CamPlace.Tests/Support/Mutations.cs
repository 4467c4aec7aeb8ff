using System.Text;
using System.Text.RegularExpressions;

namespace CamPlace.Tests.Support;

/// <summary>Seeded damage to a good file, for fuzzing its reader.</summary>
internal static class Mutations
{
    private static readonly string[] Nasty =
    [
        "",
        "0",
        "-1",
        "1e308",
        "-1e308",
        "1e-320",
        "1e39",
        "NaN",
        "inf",
        "2147483647",
        "2147483648",
        "4294967295",
        "99999999999999999999",
        "1,5",
        "null",
        "[",
        "]",
        "{",
        "}",
        "[]",
        "{}",
        "\"",
        "'",
        "\\",
        "\\ud800",
        "*a",
        "&a",
        "<<",
        "!!x",
        "|",
        "? ",
        ": ",
        "- ",
        "\n",
        "\t",
        "\0",
        "ÿ",
    ];

    /// <summary>The cases that a fuzz test runs: its own few, or as many as FUZZ_CASES says.</summary>
    public static IEnumerable<int> Seeds(int few) =>
        Enumerable.Range(0, int.TryParse(Environment.GetEnvironmentVariable("FUZZ_CASES"), out int many) ? many : few);

    /// <summary>The bytes with one to three changes.</summary>
    public static byte[] Of(byte[] good, int seed)
    {
        var random = new Random(seed);
        return Enumerable.Range(0, random.Next(1, 4)).Aggregate(good, (bytes, _) => Change(bytes, random));
    }

    private static byte[] Change(byte[] bytes, Random random)
    {
        MatchCollection words = Regex.Matches(Encoding.Latin1.GetString(bytes), @"[\w.#-]+");
        if (words.Count == 0)
            return bytes;

        int at = random.Next(bytes.Length),
            length = Math.Min(bytes.Length - at, random.Next(1, 40));
        Match word = words[random.Next(words.Count)];
        (int start, int count, byte[] replacement) = random.Next(10) switch
        {
            0 => (at, bytes.Length - at, []),
            1 => (at, length, []),
            2 => (at, 0, bytes[at..(at + length)]),
            3 => (at, 1, [(byte)random.Next(256)]),
            4 or 5 => (word.Index, word.Length, Encoding.Latin1.GetBytes(words[random.Next(words.Count)].Value)),
            _ => (word.Index, word.Length, Encoding.Latin1.GetBytes(Nasty[random.Next(Nasty.Length)])),
        };
        return [.. bytes[..start], .. replacement, .. bytes[(start + count)..]];
    }
}
