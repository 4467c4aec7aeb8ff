namespace CamPlace.Tests.Support;

internal static class Snapshot
{
    /// <summary>Checks a committed file that is generated from the code. With UPDATE_SNAPSHOTS=1 it is written instead.</summary>
    public static void Matches(string relative, string generated)
    {
        string path = Repository.File(relative),
            text = generated.ReplaceLineEndings("\n");
        if (Environment.GetEnvironmentVariable("UPDATE_SNAPSHOTS") == "1")
            File.WriteAllText(path, text);
        string[] kept = File.ReadAllText(path).Split('\n'),
            made = text.Split('\n');
        Assert.True(
            kept.SequenceEqual(made),
            $"{relative} is out of date. Run the tests with UPDATE_SNAPSHOTS=1, and review the change:\n"
                + string.Join(
                    '\n',
                    kept.Except(made).Select(line => "- " + line).Concat(made.Except(kept).Select(line => "+ " + line)).Take(40)
                )
        );
    }
}
