using System.Text;
using System.Text.RegularExpressions;
using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Scenes;
using static CamPlace.Tests.Scenes.Loading;

namespace CamPlace.Tests.Scenes;

/// <summary>Seeded mutations of good files. CAMPLACE_FUZZ_ROUNDS makes the run longer.</summary>
public sealed partial class SceneFuzzTests : IDisposable
{
    private static readonly string[] Nasty =
    [
        "0", "1", "2", "-1", "3.5", "255", "65536", "2147483647", "-2147483648", "99999999999999999999", "1e11", "1e-300", "1e308", "NaN",
        "", "$", "()", "#1", "#10", "null", "[]", "{}", "\"\"", "'", "\\", "\n", "\0", "/", "..", ",", "&x;", "ä",
    ];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("obj")]
    [InlineData("text.stl")]
    [InlineData("binary.stl")]
    [InlineData("text.ply")]
    [InlineData("binary.ply")]
    [InlineData("dxf")]
    [InlineData("3mf")]
    [InlineData("zipped.3mf")]
    [InlineData("dae")]
    [InlineData("fbx")]
    [InlineData("ifc")]
    [InlineData("gltf")]
    [InlineData("glb")]
    [InlineData("urdf")]
    [InlineData("csv")]
    public void Any_mutation_loads_as_a_finite_scene_or_is_refused(string format)
    {
        int rounds = int.TryParse(Environment.GetEnvironmentVariable("CAMPLACE_FUZZ_ROUNDS"), out int set) ? set : 200;
        byte[] good = Good(format);
        for (int seed = 0; seed < rounds; seed++)
        {
            var random = new Random(seed);
            byte[] bytes = Enumerable.Range(0, random.Next(1, 4)).Aggregate(good, (last, _) => Mutate(last, random));
            string path = folder.Write($"a.{format}", format == "3mf" ? ModelWriter.Zip3mf(Encoding.UTF8.GetString(bytes)) : bytes);
            PartConfig part = format == "csv"
                ? new() { File = folder.Write("a.urdf", Samples.Urdf), JointsFile = path }
                : new() { File = path, Frames = format == "gltf" ? 2 : null };
            try
            {
                // With no Assimp, a file that has passed all of our own parsing ends in a MachineException.
                Scene scene = Unassisted.With(part).Load(new() { UsesBundledAssimp = false, ProgramPath = "" });
                Assert.True(double.IsFinite(scene.Bounds.Size.Length));
            }
            catch (Exception failure) when (failure is not (InputException or MachineException))
            {
                Assert.Fail($"Seed {seed}: {failure}");
            }
            catch (Exception refusal)
            {
                Assert.False(refusal.Message.Contains('\n'), $"Seed {seed}: {refusal.Message}");
            }
        }
    }

    private static byte[] Good(string format) => format switch
    {
        "zipped.3mf" => Samples.ThreeMf,
        "text.stl" or "binary.stl" or "text.ply" or "binary.ply" or "dae" or "fbx" or "glb" => Samples.Box(format),
        _ => Encoding.UTF8.GetBytes(format switch
        {
            "obj" => "o a\nv 0 0 0\nv 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 1\ng person\nf 3/1 4//2 5 \\\n 6 1 2\nf -1 -2 -3\n",
            "3mf" => "<model unit='inch'><object id='1'><vertex x='0' y='0' z='0'/><vertex x='1' y='0' z='0'/><vertex x='0' y='1' z='0'/>" +
                "<triangle v1='0' v2='1' v3='2'/></object><object id='2'><component objectid='1' transform='1 0 0 0 1 0 0 0 1 0 0 0'/>" +
                "</object><item objectid='2'/></model>",
            "dxf" => Samples.Dxf,
            "ifc" => Samples.Ifc,
            "gltf" => Samples.Gltf,
            "urdf" => Samples.Urdf,
            _ => "time,turn,slide\n0,10,1\n1,\"90\",0.5\n",
        }),
    };

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        int start = random.Next(bytes.Length + 1), end = Math.Min(bytes.Length, start + random.Next(1, 40));
        MatchCollection words = Word().Matches(Encoding.Latin1.GetString(bytes));
        if (words.Count == 0)
            return bytes;

        Match word = words[random.Next(words.Count)];
        byte[] Replace(string text) => [.. bytes[..word.Index], .. Encoding.Latin1.GetBytes(text), .. bytes[(word.Index + word.Length)..]];
        return random.Next(10) switch
        {
            0 => bytes[..start],
            1 => [.. bytes[..start], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[start..]],
            3 or 4 => [.. bytes.Select((value, i) => i == start ? (byte)random.Next(256) : value)],
            5 or 6 => Replace(words[random.Next(words.Count)].Value),
            _ => Replace(Nasty[random.Next(Nasty.Length)]),
        };
    }

    [GeneratedRegex(@"[\w.#-]+")]
    private static partial Regex Word();
}
