using System.Numerics;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Core.Surveying;

namespace CamPlace.Core.Roaming;

/// <summary>
/// A scene whose frames are places of its roamers. The first give the score, and the others are for the search, which
/// so never sees the places that it is judged on. Both sets lie evenly over the floor, and neither depends on the solver's seed.
/// </summary>
/// <param name="ScoredPlaces">For each scored frame, the place of each roamer.</param>
internal sealed record RoamingScene(Scene Scene, IReadOnlyList<Place[]> ScoredPlaces)
{
    public const int ScoredFrames = 256;

    private const int MostTriesForPlace = 20_000;
    private const int MostRoamers = 100;

    public int SearchFrames => Scene.FrameCount - ScoredFrames;

    /// <summary>Null if nothing roams.</summary>
    /// <exception cref="ConfigException">A pattern matches nothing, or a roamer has nowhere to stand.</exception>
    public static RoamingScene? Of(SceneConfig config, Scene scene, Survey survey, int searchFrames)
    {
        if (config.Roam is not { Count: > 0 } patterns)
        {
            return config.RoamArea is null
                ? null
                : throw new ConfigException("scene.roam_area", "has no use without scene.roam. Add that, or remove it.");
        }

        Roamer[] roamers = Find(patterns, scene);
        HashSet<SceneObject> roaming = [.. roamers.SelectMany(roamer => roamer.Objects)];
        IEnumerable<SceneObject> others = scene.Objects.Where(item => !roaming.Contains(item));
        var floor = new FreeFloor(config.RoamArea ?? new(), scene.Axes, survey.Region, survey.Map, others);

        Place[][] scored = Draw(ScoredFrames, roamers, floor, new Random(1));
        Place[][] searched = Draw(searchFrames, roamers, floor, new Random(2));
        int[] ownFrames = [.. OwnFrames(ScoredFrames, scene), .. OwnFrames(searchFrames, scene)];
        return new(Rebuild(scene, roamers, [.. scored, .. searched], ownFrames), scored);
    }

    private static Roamer[] Find(IReadOnlyList<string> patterns, Scene scene)
    {
        SceneObject[] objects = [.. scene.Find(patterns, "scene.roam").Where(item => item.Role == Role.Dynamic)];
        if (objects.Length == 0)
            throw new ConfigException("scene.roam", "matches only objects that are ignored or transparent. Name a dynamic one.");

        Roamer[] roamers = Roamer.Of(objects);
        return roamers.Length <= MostRoamers
            ? roamers
            : throw new ConfigException(
                "scene.roam",
                $"{roamers.Length} separate objects are over the limit of {MostRoamers}. "
                    + "Name fewer, or plan for a crowd with the occlusion objective."
            );
    }

    /// <summary>For each frame, a place for each roamer that is free and apart from those of the others.</summary>
    private static Place[][] Draw(int frames, Roamer[] roamers, FreeFloor floor, Random random)
    {
        HaltonSequence[] sequences = [.. roamers.Select(_ => new HaltonSequence(random))];
        double[] radii = [.. roamers.Select(roamer => (double)roamer.Probes.Max(probe => probe.AsVector2().Length()))];
        Place[][] places = [.. Enumerable.Range(0, frames).Select(_ => new Place[roamers.Length])];
        for (int i = 0; i < roamers.Length; i++)
        {
            foreach (Place[] frame in places)
                frame[i] = DrawOne(i, frame[..i]);

            // In the sequence's own order, places would go in step with the next roamer's and with the robot's frames.
            random.Shuffle(places);
        }
        return places;

        Place DrawOne(int i, Place[] taken)
        {
            for (int tries = 0; tries < MostTriesForPlace; tries++)
            {
                if (floor.At(roamers[i], sequences[i].Next()) is { } place && IsApart(place))
                    return place;
            }
            throw new ConfigException(
                "scene.roam",
                $"'{roamers[i].Name}', which is {roamers[i].Height:0.##} m high, has no free floor to stand on "
                    + "under the region. Check its size and units, or widen the region or scene.roam_area."
            );

            bool IsApart(Place place) =>
                taken.Index().All(other => other.Item.Position.DistanceTo(place.Position) >= radii[i] + radii[other.Index]);
        }
    }

    /// <summary>For each place, the frame of the scene that all else is in: every one in turn, or some evenly.</summary>
    private static IEnumerable<int> OwnFrames(int places, Scene scene) =>
        Enumerable
            .Range(0, places)
            .Select(i => scene.FrameCount <= places ? i % scene.FrameCount : i * scene.FrameCount / places);

    private static Scene Rebuild(Scene scene, Roamer[] roamers, Place[][] places, int[] ownFrames)
    {
        Dictionary<SceneObject, SceneObject> moved = [];
        foreach ((int i, Roamer roamer) in roamers.Index())
        {
            Mesh[][] frames = [.. ownFrames.Select((own, frame) => roamer.At(places[frame][i], own))];
            foreach ((int part, SceneObject item) in roamer.Objects.Index())
                moved[item] = item with { Frames = Array.ConvertAll(frames, meshes => meshes[part]), Roams = true };
        }
        return new([.. scene.Objects.Select(Reframed)], scene.Axes)
        {
            TrianglesRead = scene.TrianglesRead,
            Assumptions = scene.Assumptions,
            Doubts = scene.Doubts,
            Levels = scene.Levels,
            Underlays = scene.Underlays,
        };

        SceneObject Reframed(SceneObject item) =>
            moved.GetValueOrDefault(item)
            ?? (item.Frames.Count == 1 ? item : item with { Frames = Array.ConvertAll(ownFrames, item.At) });
    }
}
