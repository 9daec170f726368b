using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace QapSharp.Tests.Cluster;

/// <summary>Certificates that last for a test.</summary>
internal static class Certificates
{
    public const string ServerUsage = "1.3.6.1.5.5.7.3.1", ClientUsage = "1.3.6.1.5.5.7.3.2";

    /// <summary>Without an issuer it signs itself.</summary>
    public static X509Certificate2 Issue(
        string name, X509Certificate2 issuer = null, bool signs = false, string usage = null)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(signs, false, 0, critical: true));
        if (usage is not null)
        {
            request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension([new Oid(usage)], critical: false));
        }

        return issuer is null
            ? request.CreateSelfSigned(DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1))
            : request.Create(issuer, issuer.NotBefore, issuer.NotAfter, RandomNumberGenerator.GetBytes(8))
            .CopyWithPrivateKey(key);
    }

    /// <summary>Writes a chain, and the key of its first certificate.</summary>
    public static string Write(Scratch scratch, string name, params X509Certificate2[] chain)
    {
        IEnumerable<string> parts = chain.Select(certificate => certificate.ExportCertificatePem());
        return scratch.Write(
            name, string.Join('\n', [.. parts, chain[0].GetECDsaPrivateKey().ExportPkcs8PrivateKeyPem(), ""]));
    }
}
