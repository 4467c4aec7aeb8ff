using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;

namespace CamPlace.Core.Placing;

/// <summary>Shares a number of cameras among a site's groups.</summary>
internal static class CameraAllocation
{
    /// <summary>
    /// The site with so many cameras to place, in the proportions of its groups. By Sainte-Laguë's rule, no group
    /// shrinks as the total grows.
    /// </summary>
    public static Site Resize(Site site, int total)
    {
        int[] counts = new int[site.Groups.Count];
        for (int given = 0; given < total; given++)
            counts[site.Groups.Index().MaxBy(group => group.Item.Count / (counts[group.Index] + 0.5)).Index]++;

        IEnumerable<CameraGroup> groups = site.Groups.Zip(counts, (group, count) => group with { Count = count });
        return site with { Groups = [.. groups.Where(group => group.Count > 0)] };
    }

    /// <summary>The cameras of a site's config, with the counts that its groups have.</summary>
    public static CamerasConfig CountsInConfig(Site site)
    {
        CamerasConfig cameras = site.Config.Cameras;
        if (cameras.Models is null)
            return cameras with { Count = site.Groups.Sum(group => group.Count) };
        return cameras with { Models = [.. cameras.Models.Select(model => model with { Count = CountOf(model.Name) })] };

        int CountOf(string model) => site.Groups.Where(group => group.Model.Name == model).Sum(group => group.Count);
    }
}
