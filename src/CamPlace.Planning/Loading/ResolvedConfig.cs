using CamPlace.Core.Configuration;
using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Formats.Calibrations;
using CamPlace.Formats.Paths;
using CamPlace.Formats.Scenes;
using CamPlace.Optimization;

namespace CamPlace.Planning;

/// <summary>Fills in what a config leaves open, so that the config in a result repeats its run even if defaults change.</summary>
internal static class ResolvedConfig
{
    /// <summary>The site of a config. Its own config has the scene's units and axes, and every default but the budget.</summary>
    public static Site BuildSite(Config given, LoadedScene loaded, int threads, Action<string> warn)
    {
        // Core reads no files, so it gets the walking paths as points. The result keeps their file's name.
        ObjectiveConfig objective = ObjectiveCatalog.Resolve(given.Objective);
        Config complete = given with { Scene = loaded.Resolved, Objective = PathFile.Inline(objective, loaded.Scene.Axes) };
        complete = complete with { Cameras = LensFile.Inline(given.Cameras, warn) };
        Site site = SiteBuilder.Build(complete, loaded.Scene, threads);
        return site with { Config = site.Config with { Objective = objective }, Fixed = FixedCameraFiles.Read(site, warn) };
    }

    /// <summary>The site with the solver, seed and budget that a search used.</summary>
    public static Site SearchedWith(this Site site, string name, int seed, Budget budget)
    {
        SolverConfig solver = site.Config.Solver with
        {
            Name = name,
            Seed = seed,
            MaxEvaluations = budget.Evaluations,
            MaxViews = budget.Views,
            MaxSeconds = budget.Seconds,
        };
        return site with { Config = site.Config with { Solver = solver } };
    }
}
