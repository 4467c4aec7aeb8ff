using System.Reflection;
using System.Text.Json;
using CamPlace.Core.Configuration;
using CamPlace.Core.Objectives.Coverage;
using CamPlace.Core.Objectives.Distance;
using CamPlace.Core.Objectives.Hull;
using CamPlace.Core.Objectives.Locating;
using CamPlace.Core.Objectives.Occlusion;
using CamPlace.Core.Objectives.Paths;
using CamPlace.Core.Objectives.Triangulation;
using CamPlace.Core.Regions;
using CamPlace.Core.Roaming;
using CamPlace.Core.Scenes;

// The namespace is the released one. The file lies here because it uses every objective, and they use the folder above.
namespace CamPlace.Core.Objectives;

/// <summary>
/// The objectives by name. Each is written for one frame with all cameras working. The catalog wraps it to handle several
/// frames and camera failures.
/// </summary>
public static class ObjectiveCatalog
{
    private static readonly Entry[] Entries =
    [
        new("visual-hull", config => config, VisualHull.Prepare),
        new("coverage", CoverageBuilder.Resolve, CoverageBuilder.Prepare),
        new("triangulation", TriangulationObjective.Resolve, TriangulationObjective.Prepare),
        new("accuracy", AccuracyObjective.Resolve, AccuracyObjective.Prepare) { ForPlaces = AccuracyObjective.PrepareForPlaces },
        new("distance", DistanceBuilder.Resolve, DistanceBuilder.Prepare) { PlacesToSearch = 144 },
        new("occlusion", OcclusionObjective.Resolve, OcclusionObjective.Prepare),
        new("paths", PathsObjective.Resolve, PathsObjective.Prepare),
    ];

    /// <summary>Does the work that all frames share, and returns a function from frame to objective.</summary>
    private delegate Func<int, IObjective> Preparation(ObjectiveConfig resolved, Scene scene, Region region);

    /// <summary>The values of <c>objective.type</c>.</summary>
    public static IEnumerable<string> Names => Entries.Select(entry => entry.Name);

    /// <summary>The config with the defaults of its objective filled in.</summary>
    /// <exception cref="ConfigException">The objective is unknown, or a key does not belong to it.</exception>
    public static ObjectiveConfig Resolve(ObjectiveConfig config)
    {
        Entry entry = Find(config.Type);
        foreach (PropertyInfo key in typeof(ObjectiveConfig).GetProperties())
        {
            ForAttribute? owners = key.GetCustomAttribute<ForAttribute>();
            if (owners is not null && !owners.Types.Contains(entry.Name) && key.GetValue(config) is not null)
            {
                throw new ConfigException(
                    $"objective.{JsonNamingPolicy.SnakeCaseLower.ConvertName(key.Name)}",
                    $"the {entry.Name} objective has no such key. "
                        + $"Remove it, or set type to {string.Join(" or ", owners.Types)}."
                );
            }
        }
        return entry.Resolve(config with { Type = entry.Name });
    }

    /// <exception cref="ConfigException">The config is invalid, or does not fit the scene or the region.</exception>
    public static IObjective Create(ObjectiveConfig config, Scene scene, Region region)
    {
        config = Resolve(config);
        Func<int, IObjective> ofFrame = Find(config.Type).Prepare(config, scene, region);
        IObjective objective =
            scene.FrameCount == 1
                ? ofFrame(0)
                : new MultiFrameObjective([.. Enumerable.Range(0, scene.FrameCount).Select(ofFrame)], config.Frames);
        return WithFailures(objective, config);
    }

    /// <summary>At how many places a search should try what roams.</summary>
    internal static int PlacesToSearch(ObjectiveConfig config) => Find(config.Type).PlacesToSearch;

    /// <summary>The objective on the places that give the score, and the same on those that a search may see.</summary>
    internal static (IObjective Scored, IObjective Searched) Create(ObjectiveConfig config, RoamingScene roaming, Region region)
    {
        config = Resolve(config);
        Entry entry = Find(config.Type);
        Func<int, IObjective> ofFrame = (entry.ForPlaces ?? entry.Prepare)(config, roaming.Scene, region);
        string[] roamers = [.. roaming.Scene.Objects.Where(item => item.Roams).Select(item => item.Name)];
        return (Over(0, RoamingScene.ScoredFrames), Over(RoamingScene.ScoredFrames, roaming.SearchFrames));

        IObjective Over(int first, int count)
        {
            IObjective[] frames = [.. Enumerable.Range(first, count).Select(ofFrame)];
            return WithFailures(new MultiFrameObjective(frames, config.Frames) { Roamers = roamers }, config);
        }
    }

    private static IObjective WithFailures(IObjective objective, ObjectiveConfig config) =>
        config.SurviveFailures == 0 ? objective : new WorstCaseFailures(objective, config.SurviveFailures);

    private static Entry Find(string type) =>
        Array.Find(Entries, entry => entry.Name.Equals(type.Trim().Replace('_', '-'), StringComparison.OrdinalIgnoreCase))
        ?? throw new ConfigException(
            "objective.type",
            $"'{type}' is no objective. Use one of {string.Join(", ", Names)}."
        );

    private sealed record Entry(string Name, Func<ObjectiveConfig, ObjectiveConfig> Resolve, Preparation Prepare)
    {
        /// <summary>More for an objective whose score differs much from one place to the next.</summary>
        public int PlacesToSearch { get; init; } = 16;

        /// <summary>What prepares it where something roams, if that differs.</summary>
        public Preparation? ForPlaces { get; init; }
    }
}
