using CamPlace.Core.Buildings;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Objectives;
using CamPlace.Core.Privacy;
using CamPlace.Core.Regions;
using CamPlace.Core.Roaming;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Placing;

/// <summary>A placement task with nothing left open: what to observe, in which scene, with which cameras.</summary>
public sealed record Site(Scene Scene, Region Region, IReadOnlyList<CameraGroup> Groups, IObjective Objective)
{
    /// <summary>Installed cameras that stay where they are.</summary>
    public IReadOnlyList<Camera> Fixed { get; init; } = [];

    /// <summary>Those of the groups' cameras whose poses are given. <see cref="PinnedCameras"/> holds them in a search.</summary>
    public IReadOnlyList<Camera> Pinned { get; init; } = [];

    /// <summary>Every camera model, also those of which none is to be placed.</summary>
    public IReadOnlyList<CameraModel> Models { get; init; } = [.. Groups.Select(group => group.Model)];

    /// <summary>Why no camera fits at a position, as the rest of a sentence about the camera; null if one does.</summary>
    public Func<Vec3, string?> Obstruction { get; init; } = _ => null;

    /// <summary>The places of what roams, and the objective on those that a search may see; null if nothing roams.</summary>
    internal (RoamingScene Places, IObjective SearchObjective)? Roaming { get; init; }

    /// <summary>On a sample of places or of voxels, a search's own score is not the true one.</summary>
    internal bool IsSearchedOnSample => Roaming is not null || Objective.ForSearch() is not null;

    /// <summary>The static and transparent surfaces, if a survey has sorted them into a tree already.</summary>
    internal Surfaces? Surfaces { get; init; }

    /// <summary>The places that no camera may see; null if there are none.</summary>
    internal PrivacyZones? Privacy { get; init; }

    /// <summary>The config that gives this site again, with every default filled in.</summary>
    public Config Config { get; init; } = new();

    /// <summary>What was assumed where the config was silent, a sentence each.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    /// <summary>What may have been misread or guessed wrongly, so that any plan could be wrong. Each has its remedy.</summary>
    public IReadOnlyList<string> Doubts { get; init; } = [];
}
