using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;

namespace CamPlace.Core.Placing;

/// <summary>Shares a number of cameras among a site's groups.</summary>
internal static class CameraAllocation
{
    /// <summary>
    /// The group of the first camera, of the second and so on without end. By Sainte-Laguë's rule, any number of them is in the
    /// proportions of the site's counts.
    /// </summary>
    public static IEnumerable<int> Order(Site site)
    {
        int[] counts = new int[site.Groups.Count];
        while (counts.Length > 0)
        {
            int next = site.Groups.Index().MaxBy(group => group.Item.Count / (counts[group.Index] + 0.5)).Index;
            counts[next]++;
            yield return next;
        }
    }

    /// <summary>The site with so many cameras to place, in the proportions of its groups.</summary>
    public static Site Resize(Site site, int total)
    {
        int[] counts = new int[site.Groups.Count];
        foreach (int group in Order(site).Take(total))
            counts[group]++;
        return WithCounts(site, counts);
    }

    /// <summary>The site with so many cameras to place in each of its groups.</summary>
    public static Site WithCounts(Site site, IEnumerable<int> counts)
    {
        IEnumerable<CameraGroup> groups = site.Groups.Zip(counts, (group, count) => group with { Count = count });
        return site with { Groups = [.. groups.Where(group => group.Count > 0)] };
    }

    /// <summary>The cameras of a site's config, with the counts that its groups have.</summary>
    public static CamerasConfig CountsInConfig(Site site)
    {
        CamerasConfig cameras = site.Config.Cameras;
        int total = site.Groups.Sum(group => group.Count);

        // The fixed cameras may be enough, but a config with nothing to place could not be read again.
        if (total == 0)
            return cameras;
        if (cameras.Models is null)
            return cameras with { Count = total };
        return cameras with
        {
            Count = cameras.Count is null ? null : total,
            Models = [.. cameras.Models.Select(model => model with { Count = CountOf(model.Name) })],
        };

        int CountOf(string model) => site.Groups.Where(group => group.Model.Name == model).Sum(group => group.Count);
    }
}
