using System.Text;
using System.Text.Json.Nodes;
using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Mounts;
using CamPlace.Core.Surveying;
using static CamPlace.Tests.Scenes.Loading;

namespace CamPlace.Tests.Scenes;

public sealed class RosMapTests : IDisposable
{
    private const byte Free = 254;
    private const byte Occupied = 0;
    private const byte Unknown = 205;
    private const string Keys = "image: map.pgm\nresolution: 0.1\norigin: [-2, 1, 0]\nnegate: 0\nfree_thresh: 0.25\n";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_region_is_the_free_space_in_the_map_s_frame_without_what_is_unknown(bool asText)
    {
        JsonNode region = Camplace.Run("inspect", Write(Keys, asText), "--strict", "--json").Json["region"];

        Assert.Equal(("[-1,3,0]", "[5,7,2.7]"), (region["min"].ToJsonString(), region["max"].ToJsonString()));
        Assert.Equal((6 * 4 - 1 - 2) * 2.7, (double)region["volume_m3"], 0.6);
    }

    [Fact]
    public void The_origin_s_yaw_turns_the_map_about_its_bottom_left_corner() =>
        AutoAxes.With(Write(Keys.Replace("1, 0]", "1, 1.5707963]"))).Load().Spans(new(-8.1, 1.9, 0), new(-3.9, 8.1, 2.7), 1e-3);

    [Fact]
    public void Furniture_against_a_wall_carries_no_camera_but_the_wall_does()
    {
        IMount mount = new Survey(AutoAxes.With(Write(Keys)).Load(), new()).Mount(null, 0.05, "mount");

        Assert.Equal("ceiling 'ceiling'", mount.Describe(mount.Nearest(new(2, 5.95, 2.4))));
        Assert.Equal("wall 'walls'", mount.Describe(mount.Nearest(new(2, 3.05, 2.4))));
    }

    [Fact]
    public void What_is_erased_becomes_free()
    {
        var plan = new PlanConfig { Erase = [new() { Min = [-0.1, 3.9], Max = [1.1, 5.1] }] };
        var part = new PartConfig { File = Write(Keys), Plan = plan };

        Assert.Null(new Survey(AutoAxes.With(part).Load(), new()).Obstruction(new(0.5, 4.5, 1), 0.05));
    }

    [Fact]
    public void Plans_stack_as_storeys_unless_they_are_placed()
    {
        var part = new PartConfig { File = Write(Keys), Plan = new() { HeightM = 3 } };
        PartConfig[] parts = [part, part, part with { Translate = new(0, 0, 7) }, part with { Plan = new() { FloorM = -4 } }];

        Assert.Equal([-4, 0, 3.3, 7], new Survey(AutoAxes.With(parts).Load(), new()).Region.Floors.Value);
    }

    [Theory]
    [InlineData("resolution: 0.1", "resolution: 0", "map.yaml:2:13: 'resolution' is out of range")]
    [InlineData("map.pgm", "other.pgm", "it needs 'other.pgm'")]
    [InlineData("origin: [-2, 1, 0]", "", "a ROS map needs 'origin'")]
    [InlineData("free_thresh: 0.25", "free_thresh: 0", "no free space")]
    public void A_mistake_is_refused(string good, string bad, string words) =>
        Assert.Contains(words, AutoAxes.With(Write(Keys.Replace(good, bad))).Refusal());

    [Theory]
    [InlineData("map.yaml")]
    [InlineData("map.pgm")]
    public void Any_mutation_loads_or_is_refused(string name)
    {
        SceneConfig config = AutoAxes.With(Write(Keys));
        byte[] good = File.ReadAllBytes(folder[name]);
        foreach (int seed in Mutations.Seeds(100))
        {
            folder.Write(name, Mutations.Of(good, seed));
            Exception failure = Record.Exception(() => config.Load());
            Assert.True(failure is null or InputException, $"Seed {seed}: {failure}");
        }
    }

    /// <summary>
    /// A room of 6 × 4 m, 1 m from the left of the image and 2 m from its bottom. It holds an unknown square metre, and a
    /// bed of 2 × 1 m against its top wall. A laser's ray leaves it to the right.
    /// </summary>
    private static byte Pixel(int x, int y) =>
        (x, y) switch
        {
            ( >= 20 and < 30, >= 30 and < 40) => Unknown,
            ( >= 30 and < 50, >= 50 and < 60) => Occupied,
            ( >= 10 and < 70, >= 20 and < 60) or ( >= 70, 33) => Free,
            ( >= 9 and <= 70, >= 19 and <= 60) => Occupied,
            _ => Unknown,
        };

    private string Write(string keys, bool asText = false)
    {
        byte[] pixels = [.. Enumerable.Range(0, 90 * 70).Select(i => Pixel(i % 90, 69 - i / 90))];
        byte[] header = Encoding.ASCII.GetBytes($"{(asText ? "P2" : "P5")}\n# CREATOR: a test\n90 70\n255\n");
        folder.Write("map.pgm", [.. header, .. asText ? Encoding.ASCII.GetBytes(string.Join(' ', pixels)) : pixels]);
        return folder.Write("map.yaml", keys);
    }
}
