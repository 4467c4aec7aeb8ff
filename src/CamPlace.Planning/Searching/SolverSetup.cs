using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Placing;
using CamPlace.Optimization;

namespace CamPlace.Planning;

/// <summary>Turns a config's solver keys into the options of a run.</summary>
internal static class SolverSetup
{
    /// <summary>The options that the config asks for, with its start file read and the cache fitted to the memory.</summary>
    public static SolverOptions Options(LoadedProblem loaded, PlacementProblem problem)
    {
        CheckCounts(loaded.Config.Cameras);
        Scoring.CheckFailures(loaded.Site, loaded.Site.Fixed.Count + loaded.Site.Pinned.Count + problem.Blocks.Count);
        SolverOptions options = problem.Options(loaded.Config.Solver);
        return options with
        {
            CacheBytes = Math.Min(options.CacheBytes, Checkpointer.CacheLimit),
            StartAt = loaded.Config.Solver.StartFile is { } file ? ReadStart(loaded, problem, file) : [],
        };
    }

    /// <summary>Refuses a model with no count among several, which only a search that goes by prices can use.</summary>
    public static void CheckCounts(CamerasConfig cameras)
    {
        if (cameras.Models is { Count: > 1 } models && models.ToList().FindIndex(model => model.Count is null) is >= 0 and var i)
        {
            throw new ConfigException(
                $"cameras.models[{i}]",
                "has no count. Add one; 0 is for a model of fixed cameras only. With --cheapest or --budget, a price is enough."
            );
        }
    }

    /// <param name="search">What cannot keep pinned cameras, as the start of a sentence.</param>
    public static void RefusePinned(CamerasConfig cameras, string search)
    {
        if (cameras.Pinned is { Count: > 0 })
        {
            throw new ConfigException(
                "cameras.pinned",
                $"{search} cannot keep pinned cameras. Remove the key, or list those cameras under cameras.fixed."
            );
        }
    }

    private static IReadOnlyList<double[]> ReadStart(LoadedProblem loaded, PlacementProblem problem, string file)
    {
        if (!Path.Exists(file))
            throw new ConfigException("solver.start", $"there is no file {file}. Give prior, corners, random, or a result file.");

        HashSet<string> pinned = [.. loaded.Site.Pinned.Select(camera => camera.Name)];
        Camera[] start = [.. loaded.ReadCameras(file).Where(camera => !camera.IsFixed && !pinned.Contains(camera.Name))];
        if (start.Length > problem.Blocks.Count)
        {
            throw new ConfigException(
                "solver.start",
                $"the file has {start.Length} cameras, but only {problem.Blocks.Count} are to be placed. "
                    + "Raise cameras.count, or remove some."
            );
        }
        return problem.Extend(start, new Random(loaded.Config.Solver.Seed));
    }
}
