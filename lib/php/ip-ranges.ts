import { BlockList, isIPv4, isIPv6 } from 'node:net';
import { toInt } from './casts.js';
import { clamp } from './numbers.js';
import { remembering } from './remembering.js';
import { splitList } from './strings.js';

type AddressTest = (address: string) => boolean;

const IPV4_BITS = 32;
const IPV6_BITS = 128;
/** How Node names an IPv4 client of a server that also listens on IPv6. */
const MAPPED_IPV4 = /^::ffff:(?=\d+\.)/i;

/** Whether an address is in a list such as `192.168.*.*, 10.0.0.0/8, 2001:db8::/32`. */
export function isAddressIn(address: string, list: string): boolean {
  const plain = address.replace(MAPPED_IPV4, '');
  return list.trim() === '*' || testsFor(list).some((test) => test(plain));
}

const testsFor = remembering((list: string) => splitList(list).map(testFor));

function testFor(entry: string): AddressTest {
  const [network = '', bits] = entry.split('/');
  if (isIPv6(network)) return inSubnet(network, clamp(toInt(bits ?? IPV6_BITS), 0, IPV6_BITS), 'ipv6');
  if (isIPv4(network) && toInt(bits) > 0) return inSubnet(network, Math.min(toInt(bits), IPV4_BITS), 'ipv4');
  return fitsWildcards(network.split('.'));
}

function inSubnet(network: string, bits: number, family: 'ipv4' | 'ipv6'): AddressTest {
  const isOfFamily = family === 'ipv4' ? isIPv4 : isIPv6;
  const subnet = new BlockList();
  subnet.addSubnet(network, bits, family);
  return (address) => isOfFamily(address) && subnet.check(address, family);
}

function fitsWildcards(wanted: readonly string[]): AddressTest {
  return (address) => {
    const parts = address.split('.');
    return parts.length === 4 && wanted.every((part, index) => part === '*' || part === parts[index]);
  };
}
