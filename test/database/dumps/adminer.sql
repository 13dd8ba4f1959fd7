-- Adminer 4.8.1 MySQL dump

SET NAMES utf8;
SET time_zone = '+00:00';
SET foreign_key_checks = 0;
SET sql_mode = 'NO_AUTO_VALUE_ON_ZERO';

DROP VIEW IF EXISTS `priced`;
CREATE TABLE `priced` (`uid` int(10) unsigned);

SET NAMES utf8mb4;

DROP TABLE IF EXISTS `tt_content`;
CREATE TABLE `tt_content` (
  `uid` int(10) unsigned NOT NULL AUTO_INCREMENT,
  `title` varchar(255) NOT NULL DEFAULT '',
  `bodytext` mediumtext DEFAULT NULL,
  `price` decimal(10,2) NOT NULL DEFAULT 0.00,
  `data` mediumblob DEFAULT NULL,
  PRIMARY KEY (`uid`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_unicode_ci;

INSERT INTO `tt_content` (`uid`, `title`, `bodytext`, `price`, `data`) VALUES
(0,	'Größe; -- 5 €',	'it\'s \"a\"\r\n\\ /* b */',	12.50,	UNHEX('6100')),
(2,	'',	NULL,	-3.00,	UNHEX(''))
ON DUPLICATE KEY UPDATE `uid` = VALUES(`uid`), `title` = VALUES(`title`);

DELIMITER ;;

CREATE TRIGGER `touch` BEFORE INSERT ON `tt_content` FOR EACH ROW
BEGIN SET NEW.title = 'touched'; END;;

DELIMITER ;

DROP TABLE IF EXISTS `priced`;
CREATE ALGORITHM=UNDEFINED SQL SECURITY DEFINER VIEW `priced` AS select `tt_content`.`uid` AS `uid` from `tt_content` where `tt_content`.`price` > 0;

-- 2024-05-01 10:00:00
