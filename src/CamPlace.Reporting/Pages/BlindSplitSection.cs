using CamPlace.Core.Placing;

namespace CamPlace.Reporting.Pages;

/// <summary>How much of what is blind more cameras would see, and why they would not see the rest.</summary>
internal static class BlindSplitSection
{
    public static Html InHeader(Placement placement)
    {
        if (placement.Blind is not { } blind)
            return Html.None;
        return $"""
            <p><b>Of what is blind,</b> more cameras would see <a href="#blind-split">an estimated {blind.MoreCameras:0%}</a>.
              {(blind.MoreCameras < 1 ? "The rest would stay blind with any number of them." : "")}</p>
            """;
    }

    public static Html Of(Placement placement)
    {
        if (placement.Blind is not { } blind)
            return Html.None;
        return $"""
            <section id="blind-split"><h2>Is it the count or the mounts?</h2>
            <p>About {blind.ShareText} of the target is blind{(placement.Site.Scene.FrameCount > 1 ? " in the first frame" : "")}.
              Of that, as an estimate:</p>
            <div class="scrolls"><table><tbody>{blind.Causes().Select(Row)}</tbody></table></div>
            <p class="note">Poses on the mounts were tried for {blind.Points} blind points, within the cameras' limits and by the
              objective's rule. A view from a very small part of a mount can be missed. What no allowed position can see needs
              other mounts, angles, lenses or ranges.</p></section>
            """;
    }

    private static Html Row((string Cause, double Share) part) =>
        $"""
            <tr><td>{part.Share:0%}<span class="bar"><b style="width:{part.Share:0%}"></b></span></td>
              <td class="text">{part.Cause}</td></tr>
            """;
}
